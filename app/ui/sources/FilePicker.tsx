import type { LucideIcon } from 'lucide-react';
import { useRef } from 'react';
import type { OpenFile } from '../../worker/sources/open-files';
import { pickedFiles } from './dropped-files';

interface FilePickerProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly isFolder?: boolean;
  readonly onPick: (files: OpenFile[]) => Promise<void>;
}

export function FilePicker({ icon: Icon, label, isFolder, onPick }: FilePickerProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="button outlined" onClick={() => input.current?.click()}>
        <Icon aria-hidden /> {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...(isFolder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          void onPick(pickedFiles(target.files ?? []));
          // Picking the same file again must count as a change.
          target.value = '';
        }}
      />
    </>
  );
}
