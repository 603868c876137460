import { Check, ChevronDown, ChevronRight, Ellipsis, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { IconButton } from './controls';

interface MenuProps extends ComponentProps<'button'> {
  readonly label: string;
  /** Whether its button is `⋯`, with the label as a tooltip. */
  readonly isIcon?: boolean;
}

/** An item may open a box that takes the focus, and the menu must not take it back. */
function keepTakenFocus(event: Event): void {
  if (document.activeElement?.matches('input, textarea')) event.preventDefault();
}

export function Menu({ label, isIcon, className = '', disabled, children }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {isIcon ? (
          <IconButton icon={Ellipsis} label={label} />
        ) : (
          <button className={`button ${className}`} disabled={disabled}>
            {label} <ChevronDown aria-hidden />
          </button>
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="popup"
          align="end"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepTakenFocus}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  readonly onSelect: () => void;
  readonly children: ReactNode;
}

export const MenuLine = () => <DropdownMenu.Separator className="menu-line" />;

interface ActionProps extends ItemProps {
  readonly icon: LucideIcon;
  /** The shortcut that does the same. */
  readonly keys?: string;
  readonly disabled?: boolean;
}

export function MenuItem({ icon: Icon, keys, disabled, onSelect, children }: ActionProps) {
  return (
    <DropdownMenu.Item className="option" disabled={disabled} onSelect={onSelect}>
      <Icon aria-hidden />
      {keys && (
        <span className="keys muted" aria-hidden>
          {keys}
        </span>
      )}
      {children}
    </DropdownMenu.Item>
  );
}

export function SubMenu({
  icon: Icon,
  label,
  children,
}: {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly children: ReactNode;
}) {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="option">
        <Icon aria-hidden />
        <span className="keys muted" aria-hidden>
          <ChevronRight />
        </span>
        {label}
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="popup" collisionPadding={8}>
          {children}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}

export function MenuCheck({ checked, onSelect, children }: ItemProps & { readonly checked: boolean }) {
  return (
    <DropdownMenu.CheckboxItem className="option" checked={checked} onSelect={onSelect}>
      {checked && <Check aria-hidden />}
      {children}
    </DropdownMenu.CheckboxItem>
  );
}
