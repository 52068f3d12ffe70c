export type Level = 0 | 1;

/** `z` lets go of the pin. An open-drain output only ever drives 0 or `z`. */
export type Drive = Level | 'z';

export type Pull = 'up' | 'down' | 'none';
