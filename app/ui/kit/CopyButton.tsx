import { Check, Copy } from 'lucide-react';
import { useState } from 'react';
import { notify } from '../../state/notices';

interface CopyProps {
  readonly text: string;
  readonly label: string;
  readonly className?: string;
}

export function CopyButton({ text, label, className = '' }: CopyProps) {
  const [copied, setCopied] = useState<string>();
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      notify({
        tone: 'error',
        text: 'The browser does not allow copying here. Select the text, and press Ctrl+C.',
      });
    }
  };
  return (
    <button
      className={`button ${className}`}
      aria-live="polite"
      onClick={() => void copy()}
      onBlur={() => setCopied(undefined)}
    >
      {copied === text ? <Check aria-hidden /> : <Copy aria-hidden />} {copied === text ? 'Copied' : label}
    </button>
  );
}
