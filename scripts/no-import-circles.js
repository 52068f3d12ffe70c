// An ESLint rule. The published plug-ins pass over `import type`, which ties files together just as much.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** By file: when it was last changed, and what it imported then. An editor keeps ESLint running. */
const known = new Map();

const resolve = (file, name) => path.resolve(path.dirname(file), name).replace(/\.js$/, '.ts');

function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(file, fileName), pos }));
}

function importsOf(file) {
  const changedMs = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedMs === undefined) return [];
  if (known.get(file)?.changedMs !== changedMs) {
    known.set(file, { changedMs, imports: importsIn(file, fs.readFileSync(file, 'utf8')) });
  }
  return known.get(file).imports;
}

/** The shortest way from a file back to itself, and the import with which it begins. */
function circleOf(file, imports) {
  const ways = new Map(imports.map(({ target, pos }) => [target, { pos, files: [target] }]));
  for (const [reached, { pos, files }] of ways) {
    if (reached === file) return { pos, files };
    for (const { target } of importsOf(reached)) {
      if (!ways.has(target)) ways.set(target, { pos, files: [...files, target] });
    }
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { circle: 'This import leads back here: {{way}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const circle = circleOf(filename, importsIn(filename, sourceCode.text));
      if (!circle) return;
      const way = circle.files.map((file) => path.relative(cwd, file)).join(' > ');
      context.report({ loc: sourceCode.getLocFromIndex(circle.pos), messageId: 'circle', data: { way } });
    },
  }),
};
