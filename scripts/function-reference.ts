// Writes docs/functions.md from the declarations of the host's calls.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { groups } from '../src/app/api/index.js';

export function functionReference(): string {
  const titles = [...new Set(groups.map(({ title }) => title))];
  const sections = titles.flatMap((title) => {
    const calls = groups.filter((group) => group.title === title).flatMap((group) => group.calls);
    const prototypes = calls
      .filter(({ name }) => !name.startsWith('__'))
      .map(({ prototype }) => `${prototype};`);
    return prototypes.length > 0 ? [`## ${title}`, ['```c', ...prototypes, '```'].join('\n')] : [];
  });
  const preface =
    'The functions that virtems itself carries out for an [application](applications.md). `npm run docs` writes this page from their declarations. Macros, and the functions that are plain C, such as `strlen` and the chains, are in [the headers](../runtime/include).';
  return `${['# Functions', preface, ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  fs.writeFileSync('docs/functions.md', functionReference());
