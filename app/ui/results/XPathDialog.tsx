import { Dialog } from 'radix-ui';
import { useRef } from 'react';
import type { Row } from '../../engine/query/form/form';
import { toXPath, type XPathOptions } from '../../engine/query/form/to-xpath';
import type { DraftedForm } from '../../state/form/draft';
import { goTo } from '../../state/form/form';
import { CopyButton } from '../kit/CopyButton';

interface XPathProps {
  readonly ran: DraftedForm;
  readonly options: XPathOptions;
  readonly onClose: () => void;
}

export function XPathDialog({ ran, options, onClose }: XPathProps) {
  const exported = toXPath(ran.form, options);
  const wanted = useRef<Row>(undefined);
  const goToWanted = (event: Event) => {
    if (!wanted.current) return;
    event.preventDefault();
    goTo(ran.ids[ran.rows.indexOf(wanted.current)]);
  };
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content className="dialog xpath-dialog" onCloseAutoFocus={goToWanted}>
          <Dialog.Title>The query as XPath 1.0</Dialog.Title>
          {'xpath' in exported ? (
            <>
              <Dialog.Description className="muted">
                It selects the same nodes, and needs no namespace prefixes.
              </Dialog.Description>
              <textarea
                className="field mono"
                aria-label="XPath 1.0"
                readOnly
                value={exported.xpath}
                onFocus={({ target }) => target.select()}
              />
              {exported.notes.map(({ row, note }, index) => (
                <p key={index} className="muted">
                  <code>{row.name}</code>: {note}
                </p>
              ))}
            </>
          ) : (
            <Dialog.Description>
              The row <code>{exported.obstacle.name}</code> prevents it: {exported.reason}
            </Dialog.Description>
          )}
          <footer>
            <Dialog.Close className="button outlined">Close</Dialog.Close>
            {'xpath' in exported ? (
              <CopyButton className="primary" label="Copy" text={exported.xpath} />
            ) : (
              <Dialog.Close className="button primary" onClick={() => (wanted.current = exported.obstacle)}>
                Go to the row
              </Dialog.Close>
            )}
          </footer>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
