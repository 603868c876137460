import { ChevronDown, ChevronRight, Download, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface IconButtonProps extends ComponentProps<'button'> {
  readonly icon: LucideIcon;
  readonly label: string;
}

/** It keeps the focus when it is disabled, as a step button is by its own last press. */
export function IconButton({
  icon: Icon,
  label,
  className = '',
  disabled,
  onClick,
  ...props
}: IconButtonProps) {
  return (
    <button
      type="button"
      className={`button icon ${className}`}
      aria-label={label}
      title={label}
      aria-disabled={disabled || undefined}
      tabIndex={disabled ? -1 : undefined}
      onClick={disabled ? undefined : onClick}
      {...props}
    >
      <Icon aria-hidden />
    </button>
  );
}

export function Chevron({ isOpen }: { readonly isOpen: boolean }) {
  return isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />;
}

interface SelectProps<Value> {
  readonly label: string;
  readonly value: Value;
  /** A value that stands alone is its own text. */
  readonly options: readonly (Value | readonly [value: Value, text: string])[];
  readonly onChange: (value: Value) => void;
  /** Shown in place of the chosen option's text. */
  readonly face?: string;
  readonly className?: string;
}

/** A native select that looks like a word in a sentence, and is only as wide as that word. */
export function Select<Value extends string | number>({
  label,
  value,
  options,
  onChange,
  face,
  className = '',
}: SelectProps<Value>) {
  const pairs = options.map((option) => (typeof option === 'object' ? option : ([option, option] as const)));
  return (
    <span className={`select pickable ${className}`}>
      <span className="clip" aria-hidden>
        {face ?? pairs.find(([option]) => option === value)?.[1]}
      </span>
      <ChevronDown aria-hidden />
      <select
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange(pairs[target.selectedIndex][0])}
      >
        {pairs.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

interface CheckboxProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly label?: string;
  readonly children: ReactNode;
}

export function Checkbox({ checked, onChange, label, children }: CheckboxProps) {
  return (
    <label className="check">
      <input
        type="checkbox"
        aria-label={label}
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}

export function Empty({ title, children }: { readonly title: string; readonly children?: ReactNode }) {
  return (
    <div className="empty">
      <h3>{title}</h3>
      {children && <p>{children}</p>}
    </div>
  );
}

/** An action in running text. */
export const Link = (props: ComponentProps<'button'>) => <button className="link" {...props} />;

interface SearchBoxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly label: string;
  readonly onChange: (text: string) => void;
}

export function SearchBox({ label, onChange, ...props }: SearchBoxProps) {
  return (
    <input
      className="field"
      type="search"
      aria-label={label}
      spellCheck={false}
      onChange={({ target }) => onChange(target.value)}
      {...props}
    />
  );
}

export function SaveButton({ children = 'Save', ...props }: ComponentProps<'button'>) {
  return (
    <button className="button" {...props}>
      <Download aria-hidden /> {children}
    </button>
  );
}
