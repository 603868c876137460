import { Link2 } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useEffect, useRef, useState } from 'react';
import { linkTo, type Link } from '../../state/saving/exchange';
import { activeOf, openQueryOf, useWorkspace, type Catalog } from '../../state/workspace';
import { counted } from '../kit/amounts';
import { Checkbox } from '../kit/controls';
import { CopyButton } from '../kit/CopyButton';

function whatItHolds({ hasFiles, filesFit }: Link): string {
  if (hasFiles) return 'The link holds the query and its files. Anyone who has it can read them.';
  return `The files are ${filesFit ? '' : 'too large for a link, and are '}left out. Whoever opens it is asked for them by name, or can copy the query to a catalog of their own.`;
}

function whereItOpens({ inspects, hasTexts }: Link): string {
  if (!inspects) return '';
  return ` It opens on the Automaton tab, with your settings${hasTexts ? ' and all the text that you typed there' : ''}.`;
}

function LinkBox({ catalog }: { readonly catalog: Catalog }) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [wantsFiles, setWantsFiles] = useState(true);
  const [link, setLink] = useState<Link>();
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    let isWanted = true;
    linkTo(catalog, wantsFiles).then(
      (made) => isWanted && setLink(made),
      (error: Error) => isWanted && setFault(`No link could be made. ${error.message}`),
    );
    return () => {
      isWanted = false;
    };
  }, [catalog, wantsFiles]);
  useEffect(() => {
    if (document.activeElement === box.current) box.current?.select();
  }, [link]);

  return (
    <>
      <Dialog.Title className="clip">Share {openQueryOf(catalog).name}</Dialog.Title>
      <Dialog.Description className="muted" aria-live="polite">
        {link ? whatItHolds(link) + whereItOpens(link) : 'Making the link…'}
      </Dialog.Description>
      <textarea
        ref={box}
        className="field mono share-link"
        aria-label="Link"
        readOnly
        value={link?.url ?? ''}
        onFocus={({ target }) => target.select()}
      />
      {fault && (
        <p className="danger" role="alert">
          {fault}
        </p>
      )}
      <footer>
        {link?.filesFit && (
          <Checkbox checked={wantsFiles} onChange={setWantsFiles}>
            Include the files
          </Checkbox>
        )}
        <span className="check muted">{link && counted(link.url.length, 'character')}</span>
        <span className="spacer" />
        <Dialog.Close className="button outlined">Close</Dialog.Close>
        {link && <CopyButton className="primary" label="Copy" text={link.url} />}
      </footer>
    </>
  );
}

export function ShareDialog() {
  const catalog = useWorkspace(activeOf);
  return (
    <Dialog.Root>
      <Dialog.Trigger className="button" disabled={!catalog}>
        <Link2 aria-hidden /> <span className="roomy">Share</span>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content className="dialog">{catalog && <LinkBox catalog={catalog} />}</Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
