import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export function Menu({ trigger, children }: { readonly trigger: ReactNode; readonly children: ReactNode }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup" align="end" sideOffset={4} collisionPadding={8}>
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

export function MenuCheck({ checked, onSelect, children }: ItemProps & { readonly checked: boolean }) {
  return (
    <DropdownMenu.CheckboxItem className="option" checked={checked} onSelect={onSelect}>
      {checked && <Check aria-hidden />}
      {children}
    </DropdownMenu.CheckboxItem>
  );
}
