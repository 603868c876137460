import { ArrowLeftRight, Download, Upload } from 'lucide-react';
import { swapAutomatonTexts, useAutomatonTexts } from '../../state/automaton/automaton-texts';
import { openFiles } from '../../state/sources/opening';
import { exportWorkspace } from '../../state/saving/exchange';
import { download } from '../kit/download';
import { Menu, MenuItem } from '../kit/Menu';
import { pickFiles } from '../sources/dropped-files';

export function WorkspaceMenu() {
  const aside = useAutomatonTexts((texts) => texts.aside);
  return (
    <Menu label="Workspace">
      <MenuItem
        icon={Download}
        onSelect={() => void exportWorkspace().then((file) => file && download(file.name, file.blob))}
      >
        Export the workspace
        <small>All catalogs, files and queries in one file</small>
      </MenuItem>
      <MenuItem icon={Upload} onSelect={() => pickFiles((files) => void openFiles(files))}>
        Import a workspace
        <small>Adds to your work, and replaces nothing</small>
      </MenuItem>
      {aside.map((texts) => (
        <MenuItem key={texts.key} icon={ArrowLeftRight} onSelect={() => swapAutomatonTexts(texts)}>
          {texts.name}
          <small>Swap it with what is typed in the Automaton tab</small>
        </MenuItem>
      ))}
    </Menu>
  );
}
