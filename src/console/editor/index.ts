import fs from 'node:fs';
import type { ConfigurationSource } from '../../config/source.js';
import { requireTerminal, show } from '../screen/display.js';
import { Draft } from './draft.js';
import { paintEditor } from './editor-view.js';
import { Editor } from './editor.js';

/** `virtems config edit`. */
export async function editConfiguration(
  source: ConfigurationSource & { readonly file: string },
): Promise<void> {
  requireTerminal('the configuration editor');
  const draft = new Draft(source);
  const diagnostics = draft.open();
  await show((screen) => {
    const editor = new Editor(draft, () => screen.close());
    if (fs.existsSync(source.file)) editor.announce(source.file, diagnostics);
    return { paint: (canvas) => paintEditor(editor, canvas), handle: (input) => editor.handle(input) };
  });
}
