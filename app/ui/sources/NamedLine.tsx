import { Pencil } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { Menu, MenuItem } from '../kit/Menu';

interface NamedLineProps extends Pick<
  ComponentProps<'button'>,
  'aria-expanded' | 'aria-current' | 'onClick'
> {
  readonly name: string;
  readonly icon: ReactNode;
  readonly onRename: (name: string) => void;
  /** The menu's items after "Rename". */
  readonly children: ReactNode;
}

type Mode = 'shown' | 'editing' | 'focused';

/** The button and the menu of a catalog or a query. The name is edited in place. */
export function NamedLine({ name, icon, onRename, children, ...button }: NamedLineProps) {
  // After Enter or Escape the focus goes back to the button; after a click elsewhere it stays there.
  const [mode, setMode] = useState<Mode>('shown');
  if (mode === 'editing') {
    const finish = (text: string, next: Mode) => {
      if (text.trim() !== '' && text.trim() !== name) onRename(text.trim());
      setMode(next);
    };
    return (
      <input
        className="field"
        aria-label={`New name for ${name}`}
        defaultValue={name}
        autoFocus
        onFocus={({ target }) => target.select()}
        onBlur={({ target }) => finish(target.value, 'shown')}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          event.preventDefault();
          finish(event.key === 'Enter' ? event.currentTarget.value : name, 'focused');
        }}
      />
    );
  }
  return (
    <>
      <button
        {...button}
        title={name}
        autoFocus={mode === 'focused'}
        onDoubleClick={() => setMode('editing')}
        onKeyDown={({ key }) => key === 'F2' && setMode('editing')}
      >
        {icon}
        <span className="clip">{name}</span>
      </button>
      <Menu isIcon label={`Actions for ${name}`}>
        <MenuItem icon={Pencil} onSelect={() => setMode('editing')}>
          Rename
        </MenuItem>
        {children}
      </Menu>
    </>
  );
}
