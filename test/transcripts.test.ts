import { describe, expect, test } from 'vitest';
import { readHostText } from '../src/base/host-files.js';
import { findTranscripts } from '../src/testing/transcript/find.js';
import { parseTranscript } from '../src/testing/transcript/parser.js';
import { describeFailures } from '../src/testing/transcript/report.js';
import { runTranscript } from '../src/testing/transcript/runner.js';

describe('transcripts', async () => {
  test.for(await findTranscripts(['test/transcripts']))('%s', async (file) => {
    const result = await runTranscript(parseTranscript(readHostText(file), file), { timeoutMs: 50_000 });
    expect(describeFailures(file, result).join('\n')).toBe('');
  });
});
