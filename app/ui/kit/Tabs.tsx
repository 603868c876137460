import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabListProps {
  readonly label: string;
  readonly tabs: readonly (readonly [value: string, title: string, content?: ReactNode])[];
}

export function TabList({ label, tabs }: TabListProps) {
  return (
    <Tabs.List className="tabs" aria-label={label}>
      {tabs.map(([value, title]) => (
        <Tabs.Trigger key={value} value={value} className="tab clip">
          {title}
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  );
}

interface TabbedPaneProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  readonly tabs: readonly (readonly [value: Value, title: string, content: ReactNode])[];
  /** The rest of the bar. */
  readonly children?: ReactNode;
  readonly footer?: ReactNode;
}

export function TabbedPane<Value extends string>({
  label,
  value,
  onChange,
  tabs,
  children,
  footer,
}: TabbedPaneProps<Value>) {
  return (
    <Tabs.Root asChild value={value} onValueChange={(chosen) => onChange(chosen as Value)}>
      <section className="pane" aria-label={label}>
        <div className="bar">
          <TabList label={label} tabs={tabs} />
          {children}
        </div>
        {tabs.map(([tab, , content]) => (
          <Tabs.Content key={tab} value={tab} className="pane" tabIndex={-1}>
            {content}
          </Tabs.Content>
        ))}
        {footer}
      </section>
    </Tabs.Root>
  );
}
