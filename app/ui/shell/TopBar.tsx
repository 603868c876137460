import { BookOpen, Moon, Redo2, Sun, Undo2 } from 'lucide-react';
import { useEffect } from 'react';
import { EXAMPLES, openExample } from '../../state/sources/examples';
import { redoForm, undoForm } from '../../state/form/form';
import { toggleTheme, useView, type View } from '../../state/view';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { IconButton } from '../kit/controls';
import { Menu, MenuItem } from '../kit/Menu';
import { TabList } from '../kit/Tabs';
import { SavedSign } from './SavedSign';
import { ShareDialog } from './ShareDialog';
import { WorkspaceMenu } from './WorkspaceMenu';

/** Undo acts on the form, and so only while that is in view, as rows, as its file, or as its automaton. */
const showsForm = ({ tab, queryPane, textLanguage }: View) =>
  (tab === 'query' || tab === 'automaton') &&
  (queryPane === 'form' || (queryPane === 'text' && textLanguage === 'form'));

function onShortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  // Editors and boxes that are not part of the form keep their own undo.
  if ((event.target as Element).closest('.editor, textarea, input[type=search], .sources input')) return;
  if (!showsForm(useView.getState())) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redoForm();
  else undoForm();
}

export function TopBar() {
  const isFormShown = useView(showsForm);
  const history = useWorkspace((workspace) => (isFormShown ? activeQueryOf(workspace)?.history : undefined));
  const isDark = useView(({ theme }) => theme === 'dark');
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);

  return (
    <header className="bar top-bar">
      <img src="icon.svg" alt="" width={22} height={22} />
      <h1>Hedgerow</h1>
      <TabList
        label="Views"
        tabs={[
          ['query', 'Query'],
          ['automaton', 'Automaton'],
          ['schema', 'Schema'],
          ['learn', 'Learn'],
        ]}
      />
      <span className="spacer" />
      <SavedSign />
      <WorkspaceMenu />
      <Menu label="Examples">
        {EXAMPLES.map((example) => (
          <MenuItem key={example.name} icon={BookOpen} onSelect={() => void openExample(example)}>
            {example.name}
            <small>{example.about}</small>
          </MenuItem>
        ))}
      </Menu>
      <IconButton icon={Undo2} label="Undo" disabled={!history?.past.length} onClick={undoForm} />
      <IconButton icon={Redo2} label="Redo" disabled={!history?.future.length} onClick={redoForm} />
      <ShareDialog />
      <IconButton
        icon={isDark ? Sun : Moon}
        label={`Switch to the ${isDark ? 'light' : 'dark'} theme`}
        onClick={toggleTheme}
      />
    </header>
  );
}
