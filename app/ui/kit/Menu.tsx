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

export function MenuItem({ icon: Icon, onSelect, children }: ItemProps & { readonly icon: LucideIcon }) {
  return (
    <DropdownMenu.Item className="option" onSelect={onSelect}>
      <Icon aria-hidden />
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
