import { call } from '../../call.js';
import { spendOn, wideCharacter, writeDouble } from './bytes.js';
import { parseFloatPrefix } from './format/parse-float.js';

/** Reading a digit exactly takes far longer than copying it. */
const EFFORT = 10;

/** False if the value is out of range. */
export const parseDoubleCall = call(
  'int __virtems_parse_double(const void *text, size_t character_size, void *end, double *value)',
  (app, text, characterSize, end, result) => {
    const { memory } = app;
    const { value, length, outOfRange } = parseFloatPrefix((index) =>
      wideCharacter(characterSize === 1 ? memory.u8(text + index) : memory.u32(text + characterSize * index)),
    );
    writeDouble(memory, result, value);
    if (end !== 0) memory.setU32(end, text + characterSize * length);
    spendOn(app, EFFORT * length);
    return !outOfRange;
  },
);
