import type { Model } from '../hardware/model.js';
import type { Outside } from '../hardware/outside/outside.js';
import type { Component } from './component.js';

// The hardware's types as plug-ins and tests see them, with drivers on the board.

/** A chip or a controller of a plug-in. Its `attach` builds the hardware, and may add files for it. */
export type PluginModel = Model<Component>;

export type BspOutside = Outside<Component>;
