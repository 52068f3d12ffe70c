import fs from 'node:fs';
import path from 'node:path';
import { UserError, VerbatimError } from '../../base/errors.js';
import { readHostText, writeHostFileAtomically } from '../../base/host-files.js';
import { type Application, composeApplication, readApplication } from '../../config/application.js';
import { asRtemsWould, type Diagnostic, formatDiagnostic, withSeverity } from '../../config/diagnostics.js';
import { formatHeader } from '../../config/header.js';
import { formatIni, isIniFile } from '../../config/ini.js';
import type { ConfigurationSource } from '../../config/source.js';

type Texts = ReadonlyMap<string, string>;

/** What a diagnostic says, but for the order and places of a conflict's options, which the draft does not keep. */
function gist({ message, options }: Diagnostic): string {
  return `${options.toSorted()} ${message.replace(/^\w+ conflicts with .*\):/, '')}`;
}

/** The configuration being edited: the C text of each defined option, and the files it goes to. */
export class Draft {
  /** Where `save` writes. */
  iniFile: string;
  /** The texts, checked. */
  application: Application;
  /** Faults of the file last read that no option's value shows, such as a misspelt name. */
  fileProblems: readonly Diagnostic[] = [];
  private texts: Texts = new Map();
  private savedTexts: Texts = this.texts;
  /** Whether what `iniFile` holds is this draft's past, and so may be replaced unasked. */
  private ownsIniFile = false;

  constructor(private readonly source: ConfigurationSource & { readonly file: string }) {
    const { file } = source;
    this.iniFile = isIniFile(file) ? file : path.join(path.dirname(file), 'configuration.ini');
    this.application = this.check(this.texts);
  }

  get dirty(): boolean {
    const { texts, savedTexts } = this;
    return texts.size !== savedTexts.size || [...texts].some(([name, text]) => savedTexts.get(name) !== text);
  }

  get saveWouldReplace(): boolean {
    return !this.ownsIniFile && fs.existsSync(this.iniFile);
  }

  text(name: string): string | undefined {
    return this.texts.get(name);
  }

  /** What the application would be with this text, or with the option undefined. */
  preview(name: string, text: string | undefined): Application {
    return this.check(this.with(name, text));
  }

  set(name: string, text: string | undefined): void {
    this.adopt(this.with(name, text));
  }

  /** Reads the file that the editor was started on. A configuration.ini need not exist yet. */
  open(): readonly Diagnostic[] {
    const { file } = this.source;
    const diagnostics = isIniFile(file) && !fs.existsSync(file) ? [] : this.load(file);
    this.savedTexts = this.texts;
    return diagnostics;
  }

  /** Takes the values of a configuration.ini, which becomes the file to save to, or imports those of a C file. */
  load(file: string): readonly Diagnostic[] {
    const { settings, diagnostics, complete } = readApplication({ ...this.source, file });
    if (!complete)
      throw new VerbatimError(withSeverity(diagnostics, 'error').map(formatDiagnostic).join('\n'));
    this.adopt(
      new Map(
        Array.from(settings.defined, ([name, { option, text }]) => [
          name,
          option.type === 'flag' ? '' : text,
        ]),
      ),
    );
    const shown = new Set(this.application.diagnostics.filter(({ options }) => options.length > 0).map(gist));
    this.fileProblems = diagnostics
      .filter((diagnostic) => diagnostic.severity !== 'note' && !shown.has(gist(diagnostic)))
      .map(asRtemsWould);
    if (isIniFile(file)) this.markSaved(file);
    return diagnostics;
  }

  save(): void {
    const file = this.iniFile;
    const exists = fs.existsSync(file);
    if (exists && !isIniFile(fs.realpathSync(file)))
      throw new UserError(`${file} is a link to another kind of file`);
    writeHostFileAtomically(
      file,
      formatIni(this.texts, exists && this.ownsIniFile ? readHostText(file) : '', file),
    );
    this.markSaved(file);
  }

  /** Replaces only a header that is exactly as virtems generated it. */
  generateHeader(file: string): void {
    const exists = fs.existsSync(file);
    if (exists && readHostText(file) !== formatHeader(readApplication({ file }).settings)) {
      throw new UserError(
        `${path.basename(file)} is your own file and is never overwritten; choose another name`,
      );
    }
    if (!/\.h(h|pp)?$/i.test(file)) throw new UserError("a header's name ends in .h");
    writeHostFileAtomically(file, formatHeader(this.application.settings));
  }

  private with(name: string, text: string | undefined): Texts {
    const texts = new Map(this.texts);
    if (text === undefined) texts.delete(name);
    else texts.set(name, text);
    return texts;
  }

  private check(texts: Texts): Application {
    return composeApplication(texts, this.iniFile);
  }

  private adopt(texts: Texts): void {
    this.texts = texts;
    this.application = this.check(texts);
  }

  private markSaved(file: string): void {
    this.iniFile = file;
    this.ownsIniFile = true;
    this.savedTexts = this.texts;
  }
}
