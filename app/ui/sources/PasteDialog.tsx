import { ClipboardPaste } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import { openText } from '../../state/sources/opening';

export function PasteDialog() {
  const [text, setText] = useState('');
  return (
    <Dialog.Root>
      <Dialog.Trigger className="button outlined">
        <ClipboardPaste aria-hidden /> Paste text
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content className="dialog">
          <Dialog.Title>Paste text</Dialog.Title>
          <Dialog.Description className="muted">
            XML, JSON, a DTD or a form. A document and its DTD can be pasted one after the other.
          </Dialog.Description>
          <textarea
            className="field mono"
            aria-label="Text"
            spellCheck={false}
            value={text}
            onChange={(event) => setText(event.target.value)}
            onFocus={(event) => event.target.select()}
          />
          <footer>
            <Dialog.Close className="button outlined">Cancel</Dialog.Close>
            <Dialog.Close
              className="button primary"
              disabled={text.trim() === ''}
              onClick={() => void openText(text)}
            >
              Open
            </Dialog.Close>
          </footer>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
