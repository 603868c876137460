import { Check, CircleAlert, Copy } from 'lucide-react';
import { useState } from 'react';

interface CopyProps {
  readonly text: string;
  readonly label: string;
  readonly className?: string;
}

/** It tells of a refusal itself, since it may stand in a dialog that covers the notices. */
export function CopyButton({ text, label, className = '' }: CopyProps) {
  const [tried, setTried] = useState<{ text: string; isCopied: boolean }>();
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setTried({ text, isCopied: true });
    } catch {
      setTried({ text, isCopied: false });
    }
  };
  const [Icon, words] =
    tried?.text !== text
      ? [Copy, label]
      : tried.isCopied
        ? [Check, 'Copied']
        : [CircleAlert, 'Not allowed: select and copy it'];
  return (
    <button
      className={`button ${className}`}
      aria-live="polite"
      onClick={() => void copy()}
      onBlur={() => setTried(undefined)}
    >
      <Icon aria-hidden /> {words}
    </button>
  );
}
