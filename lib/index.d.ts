// Written by `npm run types` from src/index.ts. Do not edit.
/// <reference lib="es2023" />
/// <reference types="node" />
type ControllerKind = 'i2c' | 'spi' | 'can' | 'gpio';
/** The buses whose child nodes are chips. */
type ChipBus = 'i2c' | 'spi';
/** What is known of a model before it is built: enough to plan a board. */
interface ModelInfo {
    /** The model's name, as `board` shows it: `LM75 temperature sensor`. */
    readonly name: string;
    /** A node takes the row of its first matching string. A chip also matches under another vendor prefix. */
    readonly compatible: readonly string[];
    /** For a chip: the kind of bus it sits on. */
    readonly bus?: ChipBus;
    /** For a controller: what it is, however its node is named. It gets a number among its kind. */
    readonly controller?: ControllerKind;
    /** The row for every `controller` of its kind, or every chip on its `bus`, that no other row matches. */
    readonly fallback?: boolean;
    /** How many GPIO lines it has. They are its unit's `bank`. */
    readonly lines?: number;
}

type Unsubscribe = () => void;
/** One kind of event. Listeners are called at once, in the order they subscribed. */
declare class Emitter<Event = void> {
    /** Lets a hot path skip building an event that nobody would see. */
    get watched(): boolean;
    on(listener: (event: Event) => void): Unsubscribe;
    emit(event: Event): void;
}

/** Bytes that outlive a power cycle: an EEPROM's or a flash's cells. Erased cells read 0xFF. */
interface NonVolatileMemory {
    readonly size: number;
    read(offset: number, count: number): Uint8Array;
    write(offset: number, bytes: Uint8Array): void;
    erase(offset: number, count: number): void;
}
/** Where a board's chips keep their cells. It survives `reset`, and with `--state` the process too. */
interface NonVolatileStore {
    /** `key` is stable between runs: the chip's path in the device tree. */
    open(key: string, size: number): NonVolatileMemory;
}

interface Alarm {
    readonly deadlineNs: number;
    /** Does nothing once the alarm has fired. */
    cancel(): void;
}
/**
 * Virtual time: a queue of alarms. Nothing happens between two alarms, so idle time costs nothing,
 * and alarms with equal deadlines fire in the order they were set.
 */
declare class Clock {
    /** A debugger holds the target: no alarm fires, and time does not move. */
    stopped: boolean;
    /** Time since boot. Exact to the nanosecond for 104 days, and to the microsecond for centuries. */
    get nowNs(): number;
    /** The target's time of day, in milliseconds since 1970. Setting it moves no alarm. */
    get timeOfDayMs(): number;
    set timeOfDayMs(ms: number);
    get nextDeadlineNs(): number | undefined;
    at(deadlineNs: number, fire: () => void): Alarm;
    after(delayNs: number, fire: () => void): Alarm;
    /** Fires the next alarm if it is due by `limitNs`. Otherwise time stays, and the result is false. */
    step(limitNs?: number): boolean;
    /** Moves on through a time in which the caller knows that no alarm is due. */
    skip(durationNs: number): void;
    /** Fires every alarm up to `timeNs`, and moves there. */
    advanceTo(timeNs: number): void;
}

interface Region$1 {
    readonly address: bigint;
    readonly size: bigint;
}

/** A node as a reader gives it, before it belongs to a tree. */
interface NodeData {
    readonly name: string;
    readonly properties: ReadonlyMap<string, Uint8Array>;
    readonly children: readonly NodeData[];
}
/** One entry of a property such as `gpios = <&pioA 23 1>`. */
interface Reference {
    readonly node: TreeNode;
    readonly args: readonly number[];
}
/** A node of a device tree. It never changes, so targets can share it. */
declare class TreeNode {
    readonly tree: DeviceTree;
    readonly parent: TreeNode | undefined;
    /** With its unit address: `i2c@40018000`. Empty for the root. */
    readonly name: string;
    readonly path: string;
    readonly properties: ReadonlyMap<string, Uint8Array>;
    readonly children: readonly TreeNode[];
    constructor(tree: DeviceTree, parent: TreeNode | undefined, data: NodeData);
    /** The name without its unit address. */
    get baseName(): string;
    get compatible(): readonly string[];
    /** Whether its `status`, and that of every node above it, is `okay` or absent. */
    get enabled(): boolean;
    get phandle(): number | undefined;
    /** `reg` as written, on the parent's bus: laid out by the parent's cell counts, never by its own. */
    get reg(): Region$1[];
    /** `reg` as the processor sees it. Entries that no `ranges` leads to, as on an I2C bus, are left out. */
    get regions(): readonly Region$1[];
    /** Where the first of `regions` starts. */
    get baseAddress(): number | undefined;
    /** As in libfdt, a name with no unit address also finds the first child that has one. */
    child(name: string): TreeNode | undefined;
    has(property: string): boolean;
    /** The property's 32-bit cells; none when it is absent. */
    cells(property: string): number[];
    cell(property: string): number | undefined;
    /** The property's strings; none when it is absent. */
    strings(property: string): string[];
    string(property: string): string | undefined;
    /** The node that a property such as `interrupt-parent = <&pioA>` points to. */
    target(property: string): TreeNode | undefined;
    /**
     * Reads a list of phandles, each followed by as many arguments as its node's `cellsProperty` says:
     * `references('cs-gpios', '#gpio-cells')`. A zero phandle is a hole, and a dangling one ends the list.
     */
    references(property: string, cellsProperty: string): (Reference | undefined)[];
    /** Each interrupt with its controller, from `interrupts-extended` or from `interrupts`. */
    get interrupts(): Reference[];
}
/** A whole device tree, however it was read. It never changes, so targets can share it. */
declare class DeviceTree {
    /** The `/memreserve/` entries. */
    readonly reservations: readonly Region$1[];
    readonly bootCpu: number;
    readonly root: TreeNode;
    /** Every node, parents before their children, in the order of the blob. */
    readonly nodes: readonly TreeNode[];
    constructor(root: NodeData, 
    /** The `/memreserve/` entries. */
    reservations?: readonly Region$1[], bootCpu?: number, sourceLabels?: ReadonlyMap<string, string>);
    /** The entries of `/aliases` that lead to a node. */
    get aliases(): Map<string, TreeNode>;
    /** The path of each label: those of the source, or those that `dtc -@` left in a blob. */
    get labels(): ReadonlyMap<string, string>;
    /** Finds a node by its path, which may start with an alias (`i2c0/eeprom@57`) or a label (`&twihs0`). */
    find(path: string): TreeNode | undefined;
    byPhandle(phandle: number): TreeNode | undefined;
    /** The nodes, enabled or not, that list this string in `compatible`. */
    withCompatible(compatible: string): TreeNode[];
}

/** The size and the names of a bank, as the tree gives them. */
interface BankLayout {
    readonly node: TreeNode;
    readonly number: number;
    /** The board-wide number of its line 0. */
    readonly firstPin: number;
    readonly lines: number;
    /** A pin's name is this and its line: `PA`, `gpio1_`. */
    readonly prefix: string;
}

/** Models, indexed for look-up. Of two rows for one `compatible`, the earlier wins. */
declare class ModelTable<Row extends ModelInfo> {
    readonly rows: readonly Row[];
    constructor(rows: readonly Row[]);
    /** Real trees write `at,24c08` or `24c08` for `atmel,24c08`, so a chip's vendor counts only first. */
    match({ compatible }: Pick<TreeNode, 'compatible'>, bus: ChipBus | undefined): Row | undefined;
    fallbackChip(bus: ChipBus): Row | undefined;
    fallbackController(kind: ControllerKind): Row | undefined;
}

/** What a node of the tree becomes. It depends only on the tree and the models, so boots share it. */
interface Placement$1<Row extends ModelInfo = ModelInfo> {
    readonly node: TreeNode;
    readonly model: Row;
    /** The nearest node above that is also hardware: a chip's bus, or a child bus's multiplexer. */
    readonly parent?: Placement$1<Row>;
    readonly controller?: ControllerKind;
    /** A controller's number among its kind. */
    number?: number;
    /** A chip's I2C address or SPI select. */
    readonly address?: number;
}

interface FaultOptions {
    /** How many times it strikes: once by default, and `Infinity` until it is cleared. */
    readonly times?: number;
    /** How many chances it lets pass first. */
    readonly after?: number;
    /** The only I2C address, SPI select or CAN identifier that it strikes. */
    readonly address?: number;
    /** For a fault that flips bits: which ones. */
    readonly mask?: number;
    /** Which data byte of the transfer it strikes, from 0. */
    readonly byte?: number;
}
interface Fault$1<Name extends string = string> extends FaultOptions {
    readonly kind: Name;
    times: number;
    after: number;
}
/** The faults waiting to strike one bus or chip. Its model asks at each chance, which is cheap. */
declare class Faults<Name extends string = string> {
    readonly kinds: Readonly<Record<Name, string>>;
    /** For a fault that is a state, such as a stuck line: one was injected, used up or cleared. */
    readonly changed: Emitter<void>;
    /** `kinds` has each fault's name and a line of help. */
    constructor(kinds: Readonly<Record<Name, string>>);
    get pending(): readonly Fault$1<Name>[];
    /** Replaces a fault of the same kind at the same address. */
    inject(kind: Name, options?: FaultOptions): void;
    /** Offers a chance to strike. A fault that is returned has been counted. */
    take(kind: Name, address?: number): Fault$1<Name> | undefined;
    /** Looks without counting. */
    peek(kind: Name, address?: number): Fault$1<Name> | undefined;
    /** Clears all faults, or those of a kind, or those at an address. */
    clear(kind?: Name, address?: number): void;
}

type Level = 0 | 1;
/** `z` lets go of the pin. An open-drain output only ever drives 0 or `z`. */
type Drive = Level | 'z';
type Pull = 'up' | 'down' | 'none';

/** What a probe shows, in a waveform's letters: `z` is floating and `x` a conflict. */
type PinState = Level | 'z' | 'x';
/** A stronger source wins over a weaker one, with no conflict. */
declare const Strength: {
    readonly bias: 1;
    readonly pull: 2;
    readonly drive: 3;
};
type Strength = (typeof Strength)[keyof typeof Strength];
interface Source {
    /** Who it is, as a report of a conflict names it: `PA23`, `i2c-0@0x48`, `outside`. */
    readonly owner: string;
    readonly strength: Strength;
    readonly level: Level;
}
/**
 * A point that several things can drive. Pins that are wired together are one net, with one state.
 * A pin, its bank and the nets each hand out the others, so those three files import one another.
 */
declare class Pin {
    readonly bank: GpioBank;
    readonly line: number;
    /** The level changed. */
    readonly changed: Emitter<Level>;
    /** Only `Nets` writes the fields below. */
    state: PinState;
    /** Its level has changed since the board came up, for a controller that starts to look only later. */
    hasToggled: boolean;
    sources: readonly Source[];
    wires: readonly Pin[];
    constructor(nets: Nets, bank: GpioBank, line: number);
    get name(): string;
    /** The number that RTEMS's GPIO API knows it by. */
    get number(): number;
    /** What an input reads. A floating net reads 0, and in a conflict the low side wins. */
    get level(): Level;
    /** Replaces what `owner` drove before. */
    drive(owner: string, drive: Drive): void;
    pull(owner: string, pull: Pull): void;
    /** A resistor that the tree only implies, as at a button or an interrupt line. Any `pull` overrides it. */
    bias(owner: string, pull: Pull): void;
}

/** Works out the state of each net from its sources, and tells the pins' listeners. */
declare class Nets {
    /** A pin's state changed. */
    readonly changed: Emitter<Pin>;
    /** Changes with the same round happened at once. */
    round: number;
    /** The board is up. Until then the pins only find their first levels. */
    started: boolean;
    constructor(warnings: Emitter<string>);
    setSource(pin: Pin, owner: string, strength: Strength, drive: Drive): void;
    wire(a: Pin, b: Pin): void;
    /** Removes the wires from a pin to the others given, or to all. */
    unwire(pin: Pin, others?: readonly Pin[]): void;
    /** Changes several pins as one write to a port does: no listener sees some changed and others not. */
    together<Result>(change: () => Result): Result;
}

/** The kinds of interrupt that a pin can have: the levels that raise it, and whether staying there raises it again. */
declare const TRIGGERS: {
    readonly rising: {
        readonly levels: readonly [1];
        readonly isLevel: false;
    };
    readonly falling: {
        readonly levels: readonly [0];
        readonly isLevel: false;
    };
    readonly both: {
        readonly levels: readonly [0, 1];
        readonly isLevel: false;
    };
    readonly high: {
        readonly levels: readonly [1];
        readonly isLevel: true;
    };
    readonly low: {
        readonly levels: readonly [0];
        readonly isLevel: true;
    };
    readonly levels: {
        readonly levels: readonly [0, 1];
        readonly isLevel: true;
    };
};
type Trigger = keyof typeof TRIGGERS;

/** Input, output, or the number of a function that only the controller knows, such as a UART's. */
type PinFunction = 'in' | 'out' | number;
/**
 * What RTEMS's GPIO API asks of a board support package, for one bank. A result of false means that
 * the controller cannot do it, or is switched off, and becomes RTEMS_UNSATISFIED.
 */
interface GpioPort {
    select(line: number, pinFunction: PinFunction): boolean;
    setPull(line: number, pull: Pull): boolean;
    setOpenDrain(line: number, openDrain: boolean): boolean;
    /** Sets the output latch, which reaches the pin while the line is an output. */
    write(line: number, level: Level): boolean;
    /** The level that software sees, after any filter. Undefined when the controller does not answer. */
    read(line: number): Level | undefined;
    /** Reports each change of what `read` gives. Interrupts and `gpio wait` come from this. */
    watch(line: number, listener: (level: Level) => void): Unsubscribe;
    /** A controller with interrupt registers learns that the line has a handler, or with no trigger that it has none. */
    setTrigger?(line: number, trigger: Trigger | undefined): void;
    /** Those registers keep the line's interrupt from its handler. */
    isMasked?(line: number): boolean;
}

/** The pins of one GPIO controller or expander. */
declare class GpioBank {
    readonly layout: BankLayout;
    readonly node: TreeNode;
    readonly number: number;
    readonly name: string;
    readonly lines: number;
    /** The controller behind the pins. A driver with registers of its own replaces it when it attaches. */
    port: GpioPort;
    constructor(layout: BankLayout, nets: Nets);
    get touchedPins(): Pin[];
    pinName(line: number): string;
    pin(line: number): Pin;
}

interface InterruptChange {
    readonly vector: number;
    readonly asserted: boolean;
}
/** One device's output to a line. */
type InterruptOutput = (asserted: boolean) => void;
/** What the interrupt controller keeps for one vector. RTEMS's directives and the NVIC's registers share it. */
declare class InterruptInput {
    readonly number: number;
    enabled: boolean;
    /** By software. Taking the interrupt clears it. */
    raised: boolean;
    /** Lower is more urgent. */
    priority: number;
    constructor(number: number);
}
/** The inputs of the processor's interrupt controller. Each is a level, asserted while any device on it asks. */
declare class InterruptLines {
    /** Emitted in the middle of a model's work, so a listener takes note and runs its handler later. */
    readonly changed: Emitter<InterruptChange>;
    /** Follows `configure`, which may have made an interrupt deliverable. */
    readonly configured: Emitter<void>;
    /** The vector whose handlers are running. */
    active: number | undefined;
    isAsserted(vector: number): boolean;
    /** In ascending order. */
    get asserted(): number[];
    /** Enabled or not. */
    get anyPending(): boolean;
    input(vector: number): InterruptInput;
    /** As `input`, only to look at. It keeps the search for the most urgent short. */
    peek(vector: number): InterruptInput;
    configure(vector: number, change: Partial<InterruptInput>): void;
    isPending({ raised, number }: InterruptInput): boolean;
    /** Of those that are enabled and pending. */
    mostUrgent(): InterruptInput | undefined;
    /** Wires one more output to a vector. It starts released. */
    connect(vector: number): InterruptOutput;
}

/**
 * Code that may have to wait. It runs on a kernel thread, and each `yield` hands control to the
 * kernel, which resumes it when that thread may go on.
 *
 * After a bare `yield` the thread stays runnable, but the host gets a chance to serve other
 * sessions and to deliver Ctrl-C. A loop whose length a user controls yields now and then.
 *
 * Ctrl-C throws `Interrupted` at the `yield` and deleting the thread returns from it, so a job
 * cleans up in `finally`, and does not wait there.
 */
type Job<Result = void> = Generator<void, Result, void>;
/** Yields the jobs to run one after another. What one of them throws is thrown at its `yield`. */
type Plan = Generator<Job<unknown>, void, void>;

/** A part of a chip that is known by name and has no model. It keeps what is written. */
interface UnmodelledBlock {
    readonly name: string;
    readonly base: number;
    readonly size: number;
    /** As `registerName` reads them. */
    readonly registers?: string;
}
/** Tells of the first access to each register that has no model. */
declare class UnmodelledAccesses extends Emitter<string> {
    isNew(address: number): boolean;
    report(address: number, name: string, effect: string): void;
}

type AccessWidth = 1 | 2 | 4;
/** A controller's answer to a range of addresses. Values are unsigned, and the processor is little-endian. */
interface MemoryRegion {
    readonly name: string;
    read(offset: number, width: AccessWidth): number;
    write(offset: number, width: AccessWidth, value: number): void;
    /** An application's load or store has reached it. A model may then keep a real bus's pace. */
    usedByApplication?: boolean;
    /** The name of what is at this offset, if the model leaves it out. */
    unmodelledAt?(offset: number): string | undefined;
}
interface Span$1 {
    readonly base: number;
    readonly size: number;
}
interface Mapping extends Span$1 {
    readonly region: MemoryRegion;
    /** What backs a range that `mapBytes` has mapped. */
    readonly bytes?: Uint8Array;
}
/** Addresses that a node of the tree claims. */
interface Window extends Span$1 {
    readonly node: TreeNode;
}
/** The processor's address space. Every `reg` of the tree is plain storage, unless a controller is mapped there. */
declare class MemoryMap {
    readonly mapped: Emitter<Mapping>;
    /** A line for the log, at the first single access to each register that has no model. */
    readonly unmodelled: UnmodelledAccesses;
    constructor(tree: DeviceTree);
    get mappings(): readonly Mapping[];
    /** In order of address. */
    get windows(): readonly Window[];
    /** Puts a controller over whatever is at these addresses. */
    map(base: number, size: number, region: MemoryRegion): void;
    /** Makes a chip's other controllers plain storage, and names their registers. The list is read when needed. */
    addUnmodelled(blocks: () => readonly UnmodelledBlock[]): void;
    /** Puts the caller's own bytes, not a copy, over whatever is at these addresses. The result takes them away. */
    mapBytes(base: number, bytes: Uint8Array, name: string): () => void;
    /** How many bytes from `address` on are mapped without a gap. */
    extentAt(address: number): number;
    /** Fails, naming the first address that is not mapped. */
    check(address: number, count: number): void;
    noteApplicationAt(address: number): void;
    read(address: number, width: AccessWidth): number;
    write(address: number, width: AccessWidth, value: number): void;
    readBytes(address: number, count: number): Uint8Array;
    writeBytes(address: number, bytes: Uint8Array): void;
    /** Changes nothing unless the whole range is mapped. */
    fill(address: number, count: number, byte: number): Job;
    /** The ranges may overlap. Changes nothing unless both are wholly mapped. */
    move(destination: number, source: number, count: number): Job;
}

/** A line of a GPIO controller, as a property of the tree names it. */
interface LineReference {
    readonly controller: TreeNode;
    readonly line: number;
    readonly activeLow: boolean;
}
interface PinLabel extends LineReference {
    readonly name: string;
    readonly role: 'led' | 'button' | 'line';
}

/** A name such as `PA23`, a label such as `LED0`, or a number. */
type PinName = string | number;
/** A pin as a property of the tree names it. */
interface PinConnection {
    readonly pin: Pin;
    readonly activeLow: boolean;
}
interface LabelledPin extends PinConnection {
    readonly name: string;
    readonly role: PinLabel['role'];
}
/** Every pin of a board, by name, by number and by the properties that point to it. */
declare class Pins {
    readonly nets: Nets;
    /** The names that an application has given to pins. */
    readonly aliases: Map<string, Pin>;
    /** An expander was unplugged. */
    readonly bankRemoved: Emitter<GpioBank>;
    constructor(board: {
        readonly tree: DeviceTree;
        readonly warnings: Emitter<string>;
    }, layouts: readonly BankLayout[]);
    /** Any pin's state changed. */
    get changed(): Emitter<Pin>;
    /** In the order of their pins' numbers. */
    get banks(): GpioBank[];
    get all(): Pin[];
    /** The pins that anything has asked for so far. The others are floating inputs. */
    get touched(): Pin[];
    /** The LEDs, the buttons and the named lines. */
    get labelled(): LabelledPin[];
    /** Each pin's labels and aliases, if it has any. */
    namesByPin(): Map<Pin, string[]>;
    bankOf(node: TreeNode): GpioBank | undefined;
    addBank(node: TreeNode, model: ModelInfo, number: number): void;
    removeBank(bank: GpioBank): void;
    /** The pin of a property such as `reset-gpios`, or of one entry of `cs-gpios`. */
    fromProperty(node: TreeNode, property: string, index?: number): PinConnection | undefined;
    /** The pin that a chip's interrupt output goes to, if its interrupt parent is a GPIO controller. */
    fromInterrupt(node: TreeNode): PinConnection | undefined;
    /** Finds a pin by a name such as `PA23`, a label from the tree, or a number. Case counts only in a tie. */
    find(nameOrNumber: PinName): Pin | undefined;
    /** As `find`, but an unknown pin is an error. */
    get(name: PinName): Pin;
    /** Every name that `find` takes, labels first. */
    names(): Iterable<string>;
}

interface SignalDeclaration {
    /** The same key gives the same signal again, as after a reset. */
    readonly key: string;
    readonly name: string;
    readonly initial: PinState;
    /** It may be left out of the finished file if it never changes. */
    readonly optional?: boolean;
}
/** Takes the changes of all signals, in time order. */
interface WaveSink {
    /** How far the waveform has got. */
    readonly endNs: number;
    /** Returns the signal's id. */
    declare(signal: SignalDeclaration): number;
    change(timeNs: number, id: number, state: PinState): void;
    /** The finished file needs a sample at least this often. */
    needResolution(stepNs: number): void;
    /** Lets time pass with no change. */
    moveTo(timeNs: number): void;
    flush(): void;
}

interface TraceOptions {
    /** A decoder finds the bits by time alone, as on CAN or a UART, and so needs more samples of each. */
    readonly selfClocked?: boolean;
    /** Signals that never change may be left out of the finished file. */
    readonly optional?: boolean;
}
/** Draws the signals of one bus. Like a pen it has a position in time, which only moves forward. */
declare class Trace {
    /** In the sink's time, and with a fraction, so that rounding does not add up over a long transfer. */
    penNs: number;
    constructor(sink: WaveSink, prefix: string, options: TraceOptions, startTime: (atNs: number | undefined) => number);
    /** How many changes are drawn and not yet written. */
    get pending(): number;
    /** Adds a signal, unless it is there already. */
    add(signal: string, initial: PinState): void;
    /** Starts a drawing at the clock's time, or at `atNs`, or where the last drawing ended if that is later. */
    begin(atNs?: number): void;
    /** Sets a signal at the pen's position. */
    set(signal: string, state: PinState): void;
    /** Moves the pen on. The shortest step decides the timescale of the file. */
    advance(durationNs: number): void;
    /** The time of a pending change, counted from the oldest. */
    timeOf(index: number): number;
    writeUpTo(limitNs: number): void;
}

/**
 * Merges what the buses and pins draw into one stream in time order. A transfer costs its caller no
 * time but is drawn at bus speed, so a trace may run ahead of the clock, and its changes wait here.
 */
declare class Waveform {
    constructor(clock: Clock, sink: WaveSink | undefined);
    /** Undefined when nothing is recorded, so that drawing costs nothing. Signals are named `PREFIX_SIGNAL`. */
    trace(prefix: string, signals: Readonly<Record<string, PinState>>, options?: TraceOptions): Trace | undefined;
    /** Writes out everything up to the present, for a viewer that reads the file while the target runs. */
    flush(): void;
    /** Writes out everything, even what lies ahead of the clock. */
    finish(): void;
}

/** A class, as the key under which its instances are found. */
type Kind<Instance> = abstract new (...args: never[]) => Instance;
/** Something that the outside world decides and a chip measures. `sim set` and `sim feed` change it. */
interface Quantity {
    readonly name: string;
    readonly unit?: string;
    readonly min?: number;
    readonly max?: number;
    get(): number;
    set(value: number): void;
}
/** One decoded transfer or frame. */
interface Traffic {
    readonly timeNs: number;
    /** The name of the bus's unit: `i2c-0`, `spi-0`, `can0`. */
    readonly bus: string;
    /** The other controllers that see it, as on a CAN bus. */
    readonly alsoOn?: readonly string[];
    readonly text: string;
}
/** All that a model sees of the board around it. */
interface Circuit<U extends Unit = Unit> {
    readonly tree: DeviceTree;
    readonly clock: Clock;
    readonly store: NonVolatileStore;
    readonly memory: MemoryMap;
    readonly interrupts: InterruptLines;
    readonly pins: Pins;
    readonly waveform: Waveform;
    readonly traffic: Emitter<Traffic>;
    /** Trouble that no call returns, such as two outputs that drive against each other. */
    readonly warnings: Emitter<string>;
    /** Parents before their children. */
    readonly components: U[];
    /** The first that passes. Models use it at boot, where copying the list would show. */
    find(test: (unit: U) => unknown): U | undefined;
    /** Every object of a kind that has been provided: `board.all(SpiWire)`. */
    all<Instance>(kind: Kind<Instance>): Instance[];
}
/** One piece of hardware on a running board: what a model's `attach` is handed, and builds on. */
declare class Unit {
    readonly board: Circuit;
    /** A chip's bus, or a child bus's multiplexer. */
    readonly parent: Unit | undefined;
    readonly node: TreeNode;
    readonly model: ModelInfo;
    readonly controller?: ControllerKind;
    /** A controller's number among its kind: the N of `/dev/i2c-N`. */
    readonly number: number;
    /** A chip's I2C address or SPI select. */
    readonly address?: number;
    readonly quantities: Quantity[];
    /** What `sim fault` can do to it. A chip with none uses its bus's, at its address. */
    faults?: Faults;
    /** Its GPIO lines, if its node is a GPIO controller or its model declares `lines`. */
    bank?: GpioBank;
    /** A few words on its present state for `board`, such as a bus's speed. */
    describe?: () => string;
    /** Why it could not attach. */
    problem?: string;
    constructor(board: Circuit, 
    /** A chip's bus, or a child bus's multiplexer. */
    parent: Unit | undefined, placement: Placement$1);
    /** What users call it: `i2c-0`, `can1`, `i2c-0@0x48`, `spi-0@1`, or else the name of its node. */
    get name(): string;
    /** Whether the software on the board calls it that, as it does with a path in /dev. */
    isKnownAs(_name: string): boolean;
    get clock(): Clock;
    /** Makes an object known to `get`, to `above` and to `board.all`. */
    provide<Instance extends object>(instance: Instance): Instance;
    all<Instance>(kind: Kind<Instance>): Instance[];
    get<Instance>(kind: Kind<Instance>): Instance | undefined;
    /** As `get`, for what its model is known to provide. */
    need<Instance>(kind: Kind<Instance>): Instance;
    /** The nearest object of a kind among the units above: how a chip finds its bus. */
    above<Instance>(kind: Kind<Instance>): Instance | undefined;
    /** Runs when the unit is taken off the board, the latest first. */
    onRemove(cleanup: () => void): void;
    /** Undoes what `attach` did. To take a unit off the board, use `board.remove`. */
    release(): void;
}

/** A kind of chip or controller: one row of the table that turns nodes of the device tree into hardware. */
interface Model<U extends Unit = Unit> extends ModelInfo {
    /**
     * Builds the model. Parents attach before their children, and every pin exists before anything
     * attaches. A `UserError` leaves the unit out, and `board` gives the reason.
     */
    attach?(unit: U): void;
}

/** Acts, and yields how many nanoseconds to wait before it acts again. */
type Steps = Generator<number, void, void>;
interface Activity {
    /** The name of the pin or chip that it acts on. */
    readonly subject: string;
    readonly description: string;
    stop(): void;
}
/** What the outside world does over time, beside whatever the target does. */
declare class Activities {
    constructor(clock: Clock);
    get running(): Activity[];
    /** With no delay, the first step happens before this returns. */
    start(subject: string, description: string, steps: Steps, delayNs?: number): Activity;
    /** Stops those on one subject, or all. */
    stop(subject?: string): void;
}

/** Values over time. `values[i]` of a column belongs to `timesNs[i]`, and NaN leaves the quantity as it is. */
interface Feed {
    readonly timesNs: number[];
    readonly columns: {
        readonly quantity: Quantity;
        readonly values: number[];
    }[];
}

type Addition<U extends Unit> = Omit<Placement$1<Model<U>>, 'parent' | 'number'>;
/** A board as a hand has it: things can be plugged in and taken out. */
interface OpenCircuit<U extends Unit> extends Circuit<U> {
    readonly models: ModelTable<Model<U>>;
    /** Adds hardware that the tree does not have: a chip plugged in, or a multiplexer's child bus. */
    plug(parent: U | undefined, addition: Addition<U>): U;
    /** Takes a unit off the board, with everything behind it. */
    remove(unit: U): void;
}
/** A number is one cell, and `true` a property with no value. */
type PropertyValue = number | string | true;
interface ChipOptions {
    /** The name of its node, and so of its file in /dev. The default is its `compatible` without the vendor. */
    readonly name?: string;
    /** The pin that its interrupt or alert output goes to. */
    readonly interruptPin?: string;
    readonly properties?: Readonly<Record<string, PropertyValue>>;
}

/** What a master is about to do. */
type I2cStep = {
    readonly kind: 'address';
    readonly address: number;
    readonly reading: boolean;
} | {
    readonly kind: 'write';
    readonly byte: number;
} | {
    readonly kind: 'read';
};
/** What answers at an address: a chip, or a controller in slave mode. */
interface I2cTarget {
    /** Its address was sent after a START or a repeated START. True acknowledges. */
    start(reading: boolean, address: number): boolean;
    /** True acknowledges the byte. */
    write(byte: number): boolean;
    read(): number;
    /** A STOP ended a transfer in which it had acknowledged its address. */
    stop?(): void;
    /** A repeated START, for any address, ended its message. */
    restart?(): void;
    /** False holds the clock low. A master that can wait asks again, with the same object, until it is true. */
    isReadyFor?(step: I2cStep): boolean;
    /** Why it does not acknowledge at present, for error messages: `in its write cycle`. */
    readonly refusal?: string;
}

interface Resident {
    readonly target: I2cTarget;
    /** What a scan calls it. */
    readonly name: string;
    readonly segment: Segment$1;
}
/** One pair of wires and the chips on it. A switch joins further segments to it. */
declare class Segment$1 {
    readonly faults: Faults<"nack" | "timeout" | "arbitration" | "stuck" | "flip">;
    readonly joined: Set<Segment$1>;
    /** The result takes the target off again. */
    attach(addresses: readonly number[], target: I2cTarget, name: string): () => void;
    /** All that hear this address. There are several when a switch joins segments that use the same one. */
    at(address: number): Resident[];
    addresses(): number[];
}

/** After `ack` and `nack` the controller still has the bus and owes a STOP. After the others it has lost it. */
type I2cOutcome = 'ack' | 'nack' | 'arbitration' | 'timeout' | 'stuck' | 'off';
/** The last message of a transfer, which is what a controller's registers still show after it. */
interface Ending$1 {
    readonly address?: number;
    readonly reading: boolean;
    readonly lastByteRead?: number;
}
/**
 * An I2C bus as a controller's shift register sees it: START, bytes and STOP, each done at once.
 * Faults strike here, and traffic and waveforms come from here, whichever controller drives it.
 */
declare class I2cWire {
    readonly segment: Segment$1;
    clockHz: number;
    /** How the bus's driver sets the rate. A controller with dividers of its own replaces it. */
    requestClock: (clockHz: number) => void;
    /** A bus whose controller is switched off carries nothing. */
    powered: boolean;
    readonly stopped: Emitter<Ending$1>;
    lastEnding?: Ending$1;
    /** Lets a controller that holds back a STOP send it, before another master looks at the bus. */
    settle?: () => void;
    /** How long all that it has carried would take on real lines. */
    busyNs: number;
    constructor(controller: Unit, { traced }?: {
        traced?: boolean | undefined;
    });
    /** The name that its traffic goes under. */
    get name(): string;
    /** Between a START and its STOP. */
    get busy(): boolean;
    get stuck(): boolean;
    /** How long a byte and its acknowledge take. */
    get byteNs(): number;
    /** False while a target that the step is meant for holds the clock low. */
    isReadyFor(step: I2cStep): boolean;
    /** A START, or a repeated START, and the byte after it: a 7-bit address with its direction, or a 10-bit header. */
    start(byte: number): I2cOutcome;
    /** A START and a whole address of either length. */
    address(address: number, reading: boolean): I2cOutcome;
    write(byte: number): I2cOutcome;
    /** The controller acknowledges every byte but the last that it wants. */
    read(acknowledge: boolean): number;
    /** The first half of `read`, for a controller that decides later whether it wants more. */
    receive(): number;
    acknowledge(wantsMore: boolean): void;
    stop(): void;
    /** Nine clock pulses and a STOP. False when `segment` is still stuck after them. */
    recover(segment: Segment$1): boolean;
}

type MasterMessage = {
    readonly address: number;
} & ({
    readonly write: Iterable<number>;
} | {
    readonly read: number;
});
/** One transfer of a master that is not on the board. It takes its time on the wires, and waits while SCL is held. */
declare class OutsideI2cMaster {
    /** The bytes of each read message so far. */
    readonly replies: number[][];
    constructor(wire: I2cWire, messages: readonly MasterMessage[]);
    steps(): Steps;
}

interface Delay {
    /** Virtual time before it starts. */
    readonly afterNs?: number;
}
interface PulseOptions extends Delay {
    /** 1 by default, and `Infinity` until it is stopped. */
    readonly count?: number;
    /** From the start of one pulse to the start of the next: twice the width by default. */
    readonly periodNs?: number;
}
interface BounceOptions extends Delay {
    readonly bounces?: number;
    readonly durationNs?: number;
}
/** An LED or a button. */
interface Indicator {
    readonly name: string;
    readonly pin: string;
    /** Lit, or pressed. */
    readonly active: boolean;
}
/**
 * Acts on a board as a hand or an instrument would. Chips and buses are named as `sim` names them:
 * `0@0x48`, `spi-0@1`, `can0`. Nothing here waits; what takes time goes on as the clock moves.
 */
declare class Outside<U extends Unit = Unit> {
    readonly activities: Activities;
    constructor(board: OpenCircuit<U>);
    get leds(): Indicator[];
    get buttons(): Indicator[];
    /** What a probe shows: 0, 1, `z` for floating or `x` for a conflict. */
    probe(pin: PinName): PinState;
    drive(name: PinName, drive: Drive, { afterNs }?: Delay): void;
    /** Fits or removes a resistor. */
    pull(pin: PinName, pull: Pull): void;
    wire(a: PinName, b: PinName): void;
    /** Removes the wire between two pins, or all wires from one. */
    unwire(a: PinName, b?: PinName): void;
    pulse(name: PinName, level: Level, widthNs: number, options?: PulseOptions): Activity;
    /** Drives a pin to a level as a mechanical contact does. */
    bounce(name: PinName, level: Level, options?: BounceOptions): Activity;
    /** Holds a button down for a time, or until `release`. */
    press(name: PinName, durationNs?: number, delay?: Delay): void;
    release(name: PinName, delay?: Delay): void;
    component(name: string): U;
    get(chip: string, quantity: string): number;
    set(chip: string, name: string, value: number): void;
    /** Plays a table from `parseFeed`, in place of any that the chip is playing. */
    feed(chip: string, feed: Feed, { loop, afterNs }?: Delay & {
        loop?: boolean;
    }): Activity;
    /** A transfer by another master, for a caller that waits through its steps. */
    i2cMaster(bus: string, messages: readonly MasterMessage[]): OutsideI2cMaster;
    /** The same, as the clock moves. A failure becomes one of the board's warnings. */
    i2cTransfer(bus: string, messages: readonly MasterMessage[], { afterNs }?: Delay): OutsideI2cMaster;
    /** Stops the pulses on a pin or the feed of a chip, or all of them. */
    stop(subject?: PinName): void;
    addChip(place: string, compatible: string, options?: ChipOptions): U;
    removeChip(name: string): void;
    /** Makes a bus, or one address on it, fail. */
    fault(target: string, kind: string, options?: FaultOptions): void;
    /** Clears one kind of fault at a target, or all there, or all on the board. */
    clearFaults(target?: string, kind?: string): void;
    /** The kinds of fault that a target can have, each with a line of help. */
    faultKinds(target: string): Readonly<Record<string, string>>;
}

/** How a file is opened, as the flags of C's `open` say it. */
interface OpenFlags {
    readonly readable: boolean;
    readonly writable: boolean;
    readonly creates?: boolean;
    /** With `creates`: the file must not exist yet. */
    readonly exclusive?: boolean;
    readonly truncates?: boolean;
    /** The last name of the path must not be a symbolic link. */
    readonly noFollow?: boolean;
    /** `fcntl` changes these two while the file is open, so a device looks at them at each call. */
    append?: boolean;
    nonBlocking?: boolean;
    /** The word that an application passed, for a driver of its own. */
    readonly bits?: number;
}
/** What `select` and `poll` ask. A call is ready when it would not wait, even if it would fail. */
interface Readiness {
    readonly readable: boolean;
    readonly writable: boolean;
    /** The other end has gone. */
    readonly hungUp?: boolean;
    /** The answer to `FIONREAD`. */
    readonly pendingBytes?: number;
}
/** A device while it is open. A call that fails throws a `PosixError`. */
interface Channel$2 {
    /** The size in bytes of a device that has one, such as an EEPROM. */
    readonly size?: number;
    /** Up to `count` bytes, and none at the end. A stream ignores `offset`. */
    read?(offset: number, count: number, flags?: OpenFlags): Job<Uint8Array>;
    /** Returns how many bytes were taken. */
    write?(offset: number, bytes: Uint8Array, flags?: OpenFlags): Job<number>;
    /** `argumentAddress` is in the memory of the application that calls. */
    ioctl?(request: number, argumentAddress: number, flags?: OpenFlags): Job<number> | number;
    /** A device without this is always ready. */
    readiness?(): Readiness;
    /** Emits whenever `readiness` may have a new answer. */
    readonly readinessChanged?: Emitter;
    /** Called once for each open that succeeded. */
    closeChannel?(): Job | void;
}
/** What stands behind a node in /dev. */
interface Device extends Channel$2 {
    readonly kind: 'character' | 'block';
    /**
     * May wait, or refuse by throwing. A device that keeps something for each open returns a channel,
     * which gets the calls of that open file. Otherwise the device gets them itself.
     */
    openChannel?(flags: OpenFlags): Job<Channel$2 | void> | Channel$2 | void;
    /** Called when the device's last name is removed. */
    unlinked?(): void;
}

interface BoardOptions<U extends Unit> {
    readonly tree: DeviceTree;
    readonly clock: Clock;
    readonly store: NonVolatileStore;
    readonly models: ModelTable<Model<U>>;
    /** Where the waveform goes. It outlives a reset, so its owner closes it. */
    readonly waveSink?: WaveSink;
}
/** The hardware that a device tree describes. A subclass says what its units are, and then calls `populate`. */
declare abstract class Board<U extends Unit = Unit> {
    readonly tree: DeviceTree;
    readonly clock: Clock;
    readonly store: NonVolatileStore;
    readonly models: ModelTable<Model<U>>;
    readonly memory: MemoryMap;
    readonly waveform: Waveform;
    readonly pins: Pins;
    readonly interrupts: InterruptLines;
    readonly traffic: Emitter<Traffic>;
    readonly warnings: Emitter<string>;
    constructor(options: BoardOptions<U>);
    /** What a hand or an instrument can do to the board. */
    get outside(): Outside<U>;
    get components(): U[];
    find(test: (unit: U) => unknown): U | undefined;
    all<Instance>(kind: Kind<Instance>): Instance[];
    plug(parent: U | undefined, addition: Addition<U>): U;
    remove(unit: U): void;
    /** Stops the outside world, and ends this board's part of the waveform. */
    close(): void;
    protected abstract createUnit(parent: U | undefined, placement: Placement$1<Model<U>>): U;
    /** Builds the model of every node. One that cannot be built stays, with its `problem`. */
    protected populate(): void;
}

/** A place to wait for something that is not a kernel object: an edge on a pin, a frame, a key. */
interface Signal {
    /** Blocks the executing thread. False when the timeout, in ticks, came first; 0 waits for ever. */
    wait(timeoutTicks?: number): Job<boolean>;
    /** Wakes every waiter. They run later, so each checks its condition again. */
    notify(): void;
}
interface SignalOptions {
    /** Only the host can notify it, as with a terminal's input: the fast clock does not jump for its waiters. */
    readonly external?: boolean;
}
/** A recursive mutex with priority inheritance, in no listing. An owner that ends releases it. */
interface DriverMutex {
    obtain(): Job;
    /** False if the executing thread is not the owner. */
    release(): boolean;
    readonly ownerName: string | undefined;
    /** A thread other than the executing one owns it. */
    readonly heldByOther: boolean;
}
/** All that drivers, file systems and the shell need of the kernel. Jobs act on the executing thread. */
interface Waits {
    readonly clock: Clock;
    readonly tickNs: number;
    /** `description` completes "waits for …", as in `a frame on /dev/can0`. */
    signal(description: string, options?: SignalOptions): Signal;
    mutex(description: string): DriverMutex;
    sleepTicks(ticks: number): Job;
    /** Sleeps for exactly that long, whether or not it ends on a tick. */
    sleepNs(durationNs: number): Job;
    /** The one way to wait for the host, such as for a module to load. Virtual time does not jump meanwhile. */
    awaitHost<Result>(promise: Promise<Result>): Job<Result>;
    /**
     * Runs a job as an interrupt handler or a driver would: ahead of every task, on no processor, and
     * in no listing. The result stops it.
     */
    spawnService(name: string, job: Job): () => void;
}

/** What drivers need of the file system. */
interface DeviceNodes {
    addDevice(path: string, device: Device): void;
    removeDevice(path: string): void;
}
interface BspOptions extends Omit<BoardOptions<Component>, 'clock'> {
    readonly waits: Waits;
    readonly fileSystem: DeviceNodes;
    readonly bootargs?: string;
}
/**
 * A board with its support package: the hardware, and the drivers that run on it.
 * It lists its components and each knows its board, so the two files import each other.
 */
declare class Bsp extends Board<Component> {
    readonly waits: Waits;
    readonly fileSystem: DeviceNodes;
    readonly bootargs: string;
    /** The executing thread has made a transfer, which keeps a real bus busy for this many nanoseconds. */
    readonly transferred: Emitter<number>;
    constructor(options: BspOptions);
    /** The older name of `models`. */
    get drivers(): ModelTable<Model<Component>>;
    /** The older form of `plug`. */
    add(parent: Component | undefined, { driver, ...place }: Omit<Addition<Component>, 'model'> & {
        readonly driver: Model<Component>;
    }): Component;
    /** Adds a component that is only software, such as an application's own bus. It is named after its path. */
    addSoftware(path: string, description: string, start: (component: Component) => void): Component;
    /** The component whose node claims an address: whose registers an application has reached. */
    componentAt(address: number): Component | undefined;
    /** An application handles this vector now, so the drivers of the controllers that raise it step aside. */
    yieldVector(vector: number): void;
    protected createUnit(parent: Component | undefined, placement: Placement$1<Model<Component>>): Component;
}

/** A unit of hardware with the software that drives it: what a driver or a plug-in is handed. */
declare class Component extends Unit {
    readonly board: Bsp;
    readonly parent: Component | undefined;
    readonly model: Model<Component>;
    readonly devicePaths: string[];
    /** The older name of `model`. */
    get driver(): Model<Component>;
    /** An application has taken over this hardware, or the bus that it is on. */
    get driverStopped(): boolean;
    isKnownAs(name: string): boolean;
    /** Adds a node to /dev that goes when the driver or the component does. */
    addDevice(path: string, device: Device): void;
    /** Removing a bus's node from /dev takes the bus off the board, unless its driver is only stepping aside. */
    deviceUnlinked(): void;
    /** Runs when the driver steps aside or the component is taken off the board, the latest first. */
    onDriverStop(cleanup: () => void): void;
    /** Leaves the hardware to an application until the next reset. The drivers of the chips behind it stop too. */
    stopDriver(): void;
    /** For what outlives a driver that has stepped aside, such as a file that is still open. */
    checkDriver(): void;
    release(): void;
}

/** A chip or a controller of a plug-in. Its `attach` builds the hardware, and may add files for it. */
type PluginModel = Model<Component>;
type BspOutside = Outside<Component>;

/** Reads a flattened tree, whose values stay in `bytes`. A fault is an `FdtError`. */
declare function readBlob(bytes: Uint8Array): DeviceTree;

/** Flattens a tree as a version 17 blob. */
declare function writeBlob(tree: DeviceTree): Uint8Array;

/** A failure that is not a bug: its message is shown as it is, with no stack trace. */
declare class UserError extends Error {
    /** The exit status of a command that fails with it. */
    readonly status: number;
    /** Advice that only a person at a terminal is shown, so that scripts and transcripts do not depend on it. */
    hint?: string;
    constructor(message: string, 
    /** The exit status of a command that fails with it. */
    status?: number);
    withHint(hint: string | undefined): this;
}

/** libfdt's codes, which `fdt_strerror` names as `FDT_ERR_NAME`. */
declare const LIBFDT_CODES: {
    readonly NOTFOUND: 1;
    readonly EXISTS: 2;
    readonly NOSPACE: 3;
    readonly BADOFFSET: 4;
    readonly BADPATH: 5;
    readonly BADPHANDLE: 6;
    readonly TRUNCATED: 8;
    readonly BADMAGIC: 9;
    readonly BADVERSION: 10;
    readonly BADSTRUCTURE: 11;
    readonly BADLAYOUT: 12;
    readonly BADOVERLAY: 16;
};
/** The codes that RTEMS adds, with what `rtems_fdt_strerror` says. */
declare const RTEMS_CODES: {
    readonly INVALID_HANDLE: readonly [100, "invalid handle"];
    readonly NO_MEMORY: readonly [101, "no memory"];
    readonly NOT_FOUND: readonly [102, "file not found"];
    readonly READ_FAIL: readonly [103, "DTB read fail"];
    readonly REFERENCED: readonly [104, "blob has references"];
    readonly BADLENGTH: readonly [105, "bad length"];
};
type FdtErrorName = keyof typeof LIBFDT_CODES | keyof typeof RTEMS_CODES;
/** What a function of the rtems-fdt API reports with a negative result. */
declare class FdtError extends UserError {
    readonly kind: FdtErrorName;
    /** That negative result. */
    readonly code: number;
    /** The code and its text alone, as RTEMS prints them: `(-9) FDT_ERR_BADMAGIC`. */
    readonly summary: string;
    constructor(kind: FdtErrorName, detail?: string);
}

/** Reads a board's tree from the host and applies its overlays in order. Any of the files may be gzipped. */
declare function loadBoardTree(file: string, overlayFiles?: readonly string[]): Promise<DeviceTree>;

/** A tree in a registry. It stays there when its last handle is released, until it is unloaded. */
interface LoadedTree {
    readonly name: string;
    readonly tree: DeviceTree;
    references: number;
}
/** A counted reference to a loaded tree: `rtems_fdt_handle`. Nodes stand where RTEMS has offsets. */
declare class FdtHandle {
    constructor(loaded: Set<LoadedTree>, entry: LoadedTree);
    get valid(): boolean;
    get name(): string;
    get tree(): DeviceTree;
    duplicate(): FdtHandle;
    release(): void;
    /** Takes the tree out of the registry, unless another handle holds it. */
    unload(): void;
    /** `path` may start with an alias or a `&label`, and leave out unit addresses. */
    node(path: string): TreeNode;
    property(path: string, name: string): Uint8Array;
    byPhandle(phandle: number): TreeNode;
    /** The one address range in a property, with RTEMS's checks, as the processor sees it if `ranges` lead there. */
    addressMap(path: string, property?: string): Region$1;
}
/** The trees that one target has loaded, as RTEMS's rtems-fdt keeps them. Failures are `FdtError`s. */
declare class FdtRegistry {
    /** In the order they were registered. */
    get trees(): readonly Readonly<LoadedTree>[];
    /** A tree of the same name that nothing holds makes way, so that reloading a file costs no room. */
    register(tree: DeviceTree, name: string): FdtHandle;
    /** A new handle to the latest tree of that name. */
    open(name: string): FdtHandle;
    /** A new handle to the first tree that has this path. */
    findPath(path: string): FdtHandle;
}

/** A new `$6$` hash for /etc/passwd, with a random salt. */
declare function hashPassword(password: string): Promise<string>;

type ObjectClassName = 'tasks' | 'timers' | 'semaphores' | 'messageQueues' | 'partitions' | 'regions' | 'ports' | 'periods' | 'barriers' | 'userExtensions' | 'keys' | 'keyValuePairs' | 'posixThreads' | 'posixMessageQueues' | 'posixSemaphores' | 'posixTimers' | 'posixShms';
interface ObjectMaximum {
    /** The most objects there can be or, when unlimited, how many the table grows by at a time. */
    readonly count: number;
    readonly unlimited: boolean;
}
interface SchedulerConfiguration {
    /** The object name: four characters, padded with spaces. */
    readonly name: string;
    /** priority, simple, edf, edf-smp, priority-smp, simple-smp, priority-affinity-smp, or a plug-in's name. */
    readonly algorithm: string;
    /** The least important priority of the fixed-priority algorithms. The EDF algorithms ignore it. */
    readonly maximumPriority: number;
    /** The indices of the processors it owns at boot, ascending. It may own none. */
    readonly processors: readonly number[];
}
/** What a target boots with. It has been checked, never changes, and may be shared between targets. */
interface Configuration {
    /** The application's file, if there is one. */
    readonly file?: string;
    readonly microsecondsPerTick: number;
    readonly ticksPerTimeslice: number;
    /** The processors that exist. One that no scheduler owns stays offline. Processor 0 always has an owner. */
    readonly processors: number;
    /** `CONFIGURE_MAXIMUM_PROCESSORS`, which may be more than exist. */
    readonly maximumProcessors: number;
    /** In table order, so the position is the scheduler's index. Never empty. */
    readonly schedulers: readonly SchedulerConfiguration[];
    /** The shell's own tasks do not count against these. */
    readonly maximums: Readonly<Record<ObjectClassName, ObjectMaximum>>;
    readonly queuedSignals: number;
    /** Terminals take none of them. `Infinity` when nothing limits them. */
    readonly maximumFileDescriptors: number;
    /** With the terminating NUL. */
    readonly threadNameBytes: number;
    readonly minimumTaskStackBytes: number;
    readonly minimumPosixStackBytes: number;
    readonly idleTaskStackBytes: number;
    readonly interruptStackBytes: number;
    /**
     * The workspace as `<rtems/confdefs.h>` sizes it, for blocks that cost what workspace-size.ts says. It includes
     * the idle tasks' stacks, and not the shell's. Undefined when it is all the memory there is: with unified work
     * areas, and when nothing configures it.
     */
    readonly workspaceBytes: number | undefined;
    readonly unifiedWorkAreas: boolean;
    /** What the free memory of the workspace and the C heap holds at boot: 0xCF when dirtied and not zeroed. */
    readonly freeMemoryByte: number;
    /** Blocks from the C heap are filled with 0xCF. */
    readonly mallocDirty: boolean;
    readonly stackChecker: boolean;
    readonly verboseInitialization: boolean;
    /** The names of the application's initial extensions, in order, without the stack checker's. */
    readonly initialExtensions: readonly string[];
    /** With an application: what its compiler made of each option, by name without `CONFIGURE_`. A flag is 1 or 0. */
    readonly options?: ReadonlyMap<string, number>;
}

/**
 * The mutex that RTEMS holds while it creates or deletes an object. It shows when a deletion wakes a more
 * important task: the deleter is preempted with the mutex held, and cannot be deleted until it lets go.
 */
declare class ObjectAllocator {
    constructor(kernel: Kernel);
    get isHeldByExecuting(): boolean;
    /** Sessions do without the mutex, so that no task can hold them up. */
    holding<Result>(directive: () => Result): Job<Result>;
}

/** A place on a chain. Only chains write its links. */
declare class ChainNode<Item> {
    readonly item: Item;
    chain: Chain<Item> | undefined;
    previous: ChainNode<Item> | undefined;
    next: ChainNode<Item> | undefined;
    constructor(item: Item);
}
/** A doubly linked list. Every change takes constant time. A node is on one chain at most. */
declare class Chain<Item> {
    first: ChainNode<Item> | undefined;
    last: ChainNode<Item> | undefined;
    length: number;
    append(node: ChainNode<Item>): void;
    prepend(node: ChainNode<Item>): void;
    insertAfter(place: ChainNode<Item>, node: ChainNode<Item>): void;
    extract(node: ChainNode<Item>): void;
    /** Takes the first item off. */
    get(): Item | undefined;
    [Symbol.iterator](): Iterator<Item>;
}

/** A run of an arena's bytes, header included. */
declare class Block {
    start: number;
    bytes: number;
    readonly neighbours: ChainNode<Block>;
    readonly freeNode: ChainNode<Block>;
    constructor(start: number, bytes: number);
    get free(): boolean;
    get end(): number;
    /** The first byte its user may write. */
    get address(): number;
}
/** The counters of `Heap_Statistics`. */
interface ArenaStatistics {
    freeBytes: number;
    minimumFreeBytes: number;
    maximumFreeBlocks: number;
    maximumSearch: number;
    lifetimeAllocatedBytes: number;
    lifetimeFreedBytes: number;
    searches: number;
    allocations: number;
    failedAllocations: number;
    frees: number;
    resizes: number;
}
/** A first-fit heap of addresses that joins free neighbours, as the workspace, the C heap and regions are. */
declare class Arena {
    readonly start: number;
    bytes: number;
    readonly statistics: ArenaStatistics;
    /** In address order. */
    readonly blocks: Chain<Block>;
    readonly freeBlocks: Chain<Block>;
    constructor(start: number, bytes: number, 
    /** A rest smaller than this is no block of its own: it goes with the one that is handed out. */
    smallestRestBytes?: number);
    /** A block with room for that many bytes. */
    allocate(bytes: number): Block | undefined;
    /** A block of that size, header included, or a whole free space that has `leastBytes`. */
    allocateBlock(blockBytes: number, leastBytes?: number): Block | undefined;
    /** As `allocate`, at a multiple of `alignment`, and across no multiple of `boundary`. 0 waives either. */
    allocateAligned(bytes: number, alignment: number, boundary?: number): Block | undefined;
    /** Gives a block that size, header included, if it can stay where it is. */
    resizeBlock(block: Block, blockBytes: number, leastBytes?: number): boolean;
    free(block: Block): void;
    /** Adds memory that is no part of the arena yet, and need not touch it. */
    extend(start: number, bytes: number): void;
}

/** An item's place in a heap. Only heaps write it. */
declare class HeapNode<Item> {
    readonly item: Item;
    index: number;
    key: number;
    /** Decides among equal keys. */
    order: number;
    constructor(item: Item);
    get inHeap(): boolean;
}
/**
 * A binary heap, the least key first, that can remove any of its nodes in logarithmic time. All nodes are of
 * one class and hold their own keys, which lets V8 compile one quick copy of this for every kind of item.
 */
declare class Heap<Item> {
    get size(): number;
    get first(): Item | undefined;
    /** Infinity when the heap is empty. */
    get firstKey(): number;
    /** Moves a node that is in this heap already. */
    insert(node: HeapNode<Item>, key: number, order?: number): void;
    /** Does nothing when the node is not in this heap. */
    remove(node: HeapNode<Item>): void;
    /** The items, first to last. */
    sorted(): Item[];
}

/** `rtems_status_code`, in the order of its values. */
declare const statuses: readonly ["RTEMS_SUCCESSFUL", "RTEMS_TASK_EXITTED", "RTEMS_MP_NOT_CONFIGURED", "RTEMS_INVALID_NAME", "RTEMS_INVALID_ID", "RTEMS_TOO_MANY", "RTEMS_TIMEOUT", "RTEMS_OBJECT_WAS_DELETED", "RTEMS_INVALID_SIZE", "RTEMS_INVALID_ADDRESS", "RTEMS_INVALID_NUMBER", "RTEMS_NOT_DEFINED", "RTEMS_RESOURCE_IN_USE", "RTEMS_UNSATISFIED", "RTEMS_INCORRECT_STATE", "RTEMS_ALREADY_SUSPENDED", "RTEMS_ILLEGAL_ON_SELF", "RTEMS_ILLEGAL_ON_REMOTE_OBJECT", "RTEMS_CALLED_FROM_ISR", "RTEMS_INVALID_PRIORITY", "RTEMS_INVALID_CLOCK", "RTEMS_INVALID_NODE", "RTEMS_NOT_CONFIGURED", "RTEMS_NOT_OWNER_OF_RESOURCE", "RTEMS_NOT_IMPLEMENTED", "RTEMS_INTERNAL_ERROR", "RTEMS_NO_MEMORY", "RTEMS_IO_ERROR", "RTEMS_INTERRUPTED"];
type Status$1 = (typeof statuses)[number];
type Failure = Exclude<Status$1, 'RTEMS_SUCCESSFUL'>;
/** What a directive with a value gives. Failures are routine in a real-time program, so none is thrown. */
type Outcome$1<Value extends object | number> = Value | Failure;
/** Ticks to wait, where 0 is for ever, or `RTEMS_NO_WAIT`. */
type Timeout = number | 'nowait';

/**
 *     dormant -> alive -> terminating -> (unjoined) -> ended
 *                 ^  |
 *                 |  v
 *              restarting
 *
 * While it is restarting or terminating, a thread runs its extensions. An unjoined one waits to be joined.
 */
type Phase = 'dormant' | 'alive' | 'restarting' | 'terminating' | 'unjoined' | 'ended';
/** A job that has to wait while its thread runs another, and what it expects to find afterwards. */
interface SuspendedJob {
    readonly job: Job;
    readonly resumes: boolean;
    readonly waitStatus: Status$1;
    readonly waitValue: unknown;
    readonly workTicks: number;
}
/** Where a thread is in its life. Only `Life` writes it. */
declare class LifeState {
    phase: Phase;
    /** A change that someone has asked for. Termination outranks a restart. */
    requested: 'restart' | 'terminate' | undefined;
    /** The transition that the thread makes when it next runs, in place of going on with its job. */
    due: 'leave' | 'left' | 'end' | undefined;
    /** A transition or an action is due. */
    diverted: boolean;
    /** Requests wait until the protection ends. */
    protected: boolean;
    /** Requests wait for a cancellation point. */
    deferred: boolean;
    /** It ends without waiting to be joined. */
    detached: boolean;
    exitValue: number;
    /** Makes its job, again at each restart. A task without one works for ever. */
    body: (() => Job) | undefined;
    /** Lets go of what the body needed. */
    released: (() => void) | undefined;
    /** What it has to run before its job goes on, such as a signal's routine. */
    actions: (() => Job)[] | undefined;
    /** Work that an action has cut short. */
    owedTicks: number;
    /** The innermost comes last. */
    suspendedJobs: SuspendedJob[] | undefined;
}

/** The helpers that have inherited a priority. */
declare class Helping {
    /** The task is about to begin that wait, and will use processor time throughout. */
    spin(task: Thread, wait: Wait): void;
    /** Whether a task of another instance competes in this one. */
    usesInstance(instance: SchedulerInstance): boolean;
    priorityChanged(helper: Thread): void;
    /** Comes before each dispatch. Helpers first enter, then the surplus leaves, so no task has two processors. */
    reconcile(): void;
}

interface KernelObject {
    readonly id: number;
    readonly name: string;
}
interface ObjectClass {
    /** An id without its index: class, API and node. */
    readonly idBase: number;
    /** What one more object costs the workspace when an unlimited table grows. */
    readonly controlBytes: number;
    /** Its objects need no `rtems_name`, as POSIX's do not. */
    readonly nameless?: boolean;
}
declare const objectClasses: {
    readonly idleTasks: {
        readonly idBase: 151060480;
        readonly controlBytes: 0;
    };
    readonly tasks: {
        readonly idBase: 167837696;
        readonly controlBytes: number;
    };
    readonly schedulers: {
        readonly idBase: 251723776;
        readonly controlBytes: 0;
    };
    readonly timers: {
        readonly idBase: 302055424;
        readonly controlBytes: 64;
    };
    readonly keys: {
        readonly idBase: 318832640;
        readonly controlBytes: 64;
    };
    readonly semaphores: {
        readonly idBase: 436273152;
        readonly controlBytes: 64;
    };
    readonly messageQueues: {
        readonly idBase: 570490880;
        readonly controlBytes: 64;
    };
    readonly partitions: {
        readonly idBase: 704708608;
        readonly controlBytes: 64;
    };
    readonly regions: {
        readonly idBase: 838926336;
        readonly controlBytes: 64;
    };
    readonly ports: {
        readonly idBase: 973144064;
        readonly controlBytes: 64;
    };
    readonly periods: {
        readonly idBase: 1107361792;
        readonly controlBytes: 64;
    };
    readonly userExtensions: {
        readonly idBase: 1241579520;
        readonly controlBytes: 64;
    };
    readonly barriers: {
        readonly idBase: 1375797248;
        readonly controlBytes: 64;
    };
};
/** Where commands find things of one kind. */
interface Directory<Item> extends Iterable<Item> {
    ident(name: string): Item | undefined;
    get?(id: number): Item | undefined;
}
/** Things that RTEMS knows by a pointer and not by an id, such as chains. Their names are unique. */
declare class NameTable<Item extends object> {
    create(name: string, make: () => Outcome$1<Item>): Outcome$1<Item>;
    remove(name: string): void;
    ident(name: string): Item | undefined;
    [Symbol.iterator](): Iterator<Item>;
}
/** The objects of one class, by id and by name. A freed index is used again last, as in RTEMS. */
declare class ObjectTable<Item extends KernelObject> {
    readonly objectClass: ObjectClass;
    readonly maximum: ObjectMaximum;
    /** How many objects there is room for now. An unlimited table grows. */
    capacity: number;
    constructor(objectClass: ObjectClass, maximum: ObjectMaximum, workspace: Arena);
    get size(): number;
    /** How many of the configured places are taken. */
    get used(): number;
    /** `make` may still fail. An object that is not `counted` is the shell's own, and takes no configured place. */
    create(name: string, make: (id: number) => Outcome$1<Item>, counted?: boolean): Outcome$1<Item>;
    /** False if it was gone already. */
    remove(object: Item): boolean;
    /** Gives an object an application's `rtems_name`. */
    rename(object: Item, code: number): void;
    codeOf(object: Item): number;
    /** As `ident`, for an `rtems_name`. */
    identCode(code: number): Item | undefined;
    /** Of several objects with one name, the one with the lowest id. */
    ident(name: string): Item | undefined;
    get(id: number): Item | undefined;
    /** In the order of their ids. */
    [Symbol.iterator](): Iterator<Item>;
}
/** The tables of all classes, for whoever has only an id. */
declare class ObjectRegistry {
    add<Item extends KernelObject>(table: ObjectTable<Item>): ObjectTable<Item>;
    tableOf(id: number): ObjectTable<KernelObject> | undefined;
}

/** What a scheduler may know of a thread. */
interface Schedulable {
    readonly name: string;
    /** The current priority, inherited ones included. Lower is more important; see `deadlinePriority`. */
    readonly priority: number;
    readonly preemptible: boolean;
    /** Bit N is set when the thread may run on processor N. Unsigned, and within the online processors. */
    readonly affinity: number;
}
interface Processor$1<Thread extends Schedulable = Schedulable> {
    readonly index: number;
    /** Always ready, at the lowest priority. It starts as the heir, and is never passed to an operation. */
    readonly idle: Thread;
    readonly executing: Thread;
    /** The scheduler's decision: it assigns this, and the kernel's next dispatch makes that thread execute. */
    heir: Thread;
}
/** Where a thread goes among those of the same priority. */
type Placement = 'append' | 'prepend';
/**
 * One scheduler instance. The kernel tells it about ready threads only, after it has changed their
 * fields, and each operation leaves every processor of the instance with the right heir.
 */
interface Scheduler<Thread extends Schedulable = Schedulable> {
    /** The thread became ready. */
    unblock(thread: Thread): void;
    /** The thread is no longer ready: it waits, is suspended, was deleted or moves to another instance. */
    block(thread: Thread): void;
    /** The thread's priority changed. */
    updatePriority(thread: Thread, placement: Placement): void;
    /** The thread gives way to its equals, by choice or because its timeslice ended. */
    yield(thread: Thread): void;
    /** The executing thread became preemptible again. */
    reschedule?(): void;
    /** The thread's affinity was set, to a mask that `acceptsAffinity` allowed. */
    updateAffinity?(thread: Thread): void;
    /** Without this operation, a mask has to hold every online processor. */
    acceptsAffinity?(affinity: number): boolean;
}
/** A row of the table of schedulers. A plug-in's `schedulers` are these. */
interface SchedulerAlgorithm {
    /** As `--scheduler` takes it. */
    readonly name: string;
    readonly title: string;
    /** An instance can own more than one processor. */
    readonly smp?: boolean;
    /** A period gives its owner the priority `deadlinePriority(end of the period)` until it is cancelled. */
    readonly usesDeadlines?: boolean;
    /** `processors` are those the instance owns, in order; `online` is the mask of all in the system. */
    create<Thread extends Schedulable>(processors: readonly Processor$1<Thread>[], online: number): Scheduler<Thread>;
}

declare class Processor {
    readonly index: number;
    readonly idle: Thread;
    executing: Thread;
    /** When `executing` was last charged for its time here. */
    chargedNs: number;
    constructor(index: number, idle: Thread, heirChanged: (processor: Processor) => void);
    get instance(): SchedulerInstance;
    get heir(): Thread;
    set heir(thread: Thread);
}
/** A scheduler with the processors it owns: a cluster. */
declare class SchedulerInstance {
    readonly id: number;
    readonly algorithm: SchedulerAlgorithm;
    readonly onlineMask: number;
    readonly name: string;
    readonly maximumPriority: number;
    processors: readonly Processor[];
    constructor(id: number, configuration: SchedulerConfiguration, algorithm: SchedulerAlgorithm, onlineMask: number, makeProcessor: (index: number, instance: SchedulerInstance) => Processor);
    /** No thread can join an instance without processors, so nothing asks for its scheduler. */
    get scheduler(): Scheduler<Thread>;
    acceptsPriority(priority: number): boolean;
    /** Hands the ready threads, in their order, to a new scheduler, so that no algorithm needs an operation for this. */
    setProcessors(processors: readonly Processor[]): void;
}
interface ContextSwitch {
    readonly processor: Processor;
    readonly from: Thread;
    readonly to: Thread;
}
/** The online processors: who executes on each, and for how long. */
declare class Processors {
    readonly instances: readonly SchedulerInstance[];
    /** In the order of their indices, which have gaps where a processor is offline. */
    readonly online: readonly Processor[];
    readonly onlineMask: number;
    readonly heirChanged: Emitter<Processor>;
    readonly switched: Emitter<ContextSwitch>;
    readonly helping: Helping;
    constructor(clock: Clock, configuration: Configuration, algorithms: readonly SchedulerAlgorithm[] | undefined);
    [Symbol.iterator](): Iterator<Processor>;
    /** Makes each processor's heir execute. */
    dispatch(): void;
    /** Whether `dispatch` would switch some other processor. */
    awaitSwitchBesides(own: Processor | undefined): boolean;
    /** The instance that has that processor now. */
    ownerOf(index: number): SchedulerInstance | undefined;
    /** Gives an instance a processor that another has let go. */
    add(instance: SchedulerInstance, index: number): Status$1;
    /** It fails if one of those threads would be left with nowhere to run. */
    remove(instance: SchedulerInstance, index: number, threads: readonly Thread[]): Status$1;
    /** All the processor time that the thread has had. */
    cpuTimeNs(thread: Thread): number;
}

/** A time since 1970. As one number of nanoseconds it would not be exact. */
interface Timespec {
    readonly seconds: number;
    readonly nanoseconds: number;
}

interface InterruptParts {
    readonly processors: Processors;
    readonly executing: () => Thread;
    /** Starts a service for the handler, and runs it at once. */
    readonly serve: (name: string, handler: Job) => void;
    readonly wakeUp: () => void;
}
/** Whether interrupts are on, and the handlers that wait for that. The first processor takes them all. */
declare class Interrupts {
    constructor(parts: InterruptParts);
    /** The executing thread is a handler or a timer's routine. */
    get inProgress(): boolean;
    /** That of the executing thread. 0 lets interrupts in. */
    get level(): number;
    /** Neither the clock tick nor a handler can run now. */
    get masked(): boolean;
    get deliverable(): boolean;
    /** Gives the level before. While it is above 0, nobody else can take a task's processor from it. */
    setLevel(level: number, thread?: Thread): number;
    /** Runs a handler as soon as interrupts are on and the executing thread has yielded. */
    raise(name: string, handler: Job): void;
    /** Starts the handler that has waited longest. */
    deliver(): void;
    /** A session or handler has the processor, so its task cannot go on. */
    occupy(processor: Processor): boolean;
    /** Whether a session or service would break into someone else's critical section. */
    exclude(thread: Thread): boolean;
}

/** A call at a later tick. Those of one tick are made in the order they were set. */
declare class Watchdog {
    readonly fire: () => void;
    /** A session's. It fires even while an application keeps interrupts off. */
    readonly unmaskable: boolean;
    readonly node: HeapNode<Watchdog>;
    expiryTick: number;
    /** It stands for this time, so its tick moves when the time of day is set. */
    timeOfDay: Timespec | undefined;
    constructor(fire: () => void, 
    /** A session's. It fires even while an application keeps interrupts off. */
    unmaskable?: boolean);
    get active(): boolean;
}
/**
 * The clock tick, without the ticks at which nothing would happen. One alarm stands at the next
 * watchdog, end of work or end of a timeslice, and the ticks before it are accounted in one go.
 */
declare class Ticker {
    readonly tickNs: number;
    watchdogsSet: number;
    constructor(clock: Clock, tickNs: number, ticksPerTimeslice: number, processors: Processors, interrupts: Interrupts, announced: () => void);
    get ticks(): number;
    /** A tick has come, and has waited for interrupts to be on again. */
    get overdue(): boolean;
    set(watchdog: Watchdog, expiryTick: number): void;
    cancel(watchdog: Watchdog): void;
    /** In the order in which they will fire. */
    watchdogsOfTimeOfDay(): Watchdog[];
    cancelAllBut(kept: readonly (Watchdog | undefined)[]): void;
    /** Switches the tick's interrupt off. The count goes on, but no timeout, timeslice or work gets nearer its end. */
    pause(): void;
    resume(): void;
    /** Accounts for the ticks that have passed. It comes before anything that changes who executes. */
    catchUp(): void;
    /** The routine has gone on from its breakpoint. The rest of its instant follows, as it would have. */
    finishCutShort(): void;
    /** The next tick at which anything would happen, or Infinity. */
    get nextTickThatMatters(): number;
    /** Moves the alarm to the next tick that matters. It comes before time may pass. */
    arm(): void;
}

/** The one way that threads block, wake and change priority. It keeps the schedulers informed. */
declare class Threads {
    /** A task or session began or ended a wait, was suspended, resumed, started or deleted, or changed priority. */
    readonly changed: Emitter<Thread>;
    /** A thread is beginning a wait, though it has switched interrupts or dispatching off. */
    readonly blockingInCriticalSection: Emitter<Thread>;
    /** A thread was not let wait, since the owners would then wait for each other. */
    readonly deadlockRefused: Emitter<{
        readonly thread: Thread;
        readonly wait: Wait;
    }>;
    /** Sessions that something other than the host holds up. */
    readonly waitingSessions: Set<Thread>;
    constructor(ticker: Ticker, helping: Helping, readinessChanged: (thread: Thread) => void);
    /** The thread's job yields next, and reads `waitStatus` when it goes on. */
    block(thread: Thread, wait: Wait, timeoutTicks?: number): void;
    /** The watchdog that ends the thread's wait with `RTEMS_TIMEOUT`. */
    timeoutOf(thread: Thread): Watchdog;
    /** Ends the thread's wait, if it has one. A suspended thread stays suspended. */
    wake(thread: Thread, status?: Status$1, value?: unknown): void;
    /** Follows every change to the flags that decide whether a thread is ready. */
    refresh(thread: Thread): void;
    /** Adds the claim or moves it to another priority. `updatePriority` follows. */
    setClaim(thread: Thread, claim: PriorityClaim, priority: number): void;
    /** A thread whose priority is set goes behind its new equals. */
    claim(thread: Thread, claim: PriorityClaim, priority: number): void;
    /** A thread that gives a priority back goes ahead of its new equals. */
    withdraw(thread: Thread, claim: PriorityClaim): void;
    /** Applies the thread's claims, and passes the change on through each mutex and its owner. */
    updatePriority(first: Thread, placement: Placement): void;
}

/** `inherit` is `priority`, and lends the first waiter's priority to the owner. */
type Discipline = 'fifo' | 'priority' | 'inherit';
interface WaitReason {
    readonly state: WaitState;
    readonly description: string;
    readonly object?: KernelObject;
    readonly interruptible?: boolean;
}
/** Priorities compare only within one scheduler instance, so each has a lane, and the lanes take turns. */
interface Lane {
    readonly queue: WaitQueue;
    readonly instance: SchedulerInstance;
    /** Waiting threads, or their helpers. */
    readonly waiters: Heap<Thread>;
    readonly inherited: PriorityClaim;
}
/** RTEMS's thread queue: what every manager blocks threads on. */
declare class WaitQueue {
    readonly discipline: Discipline;
    readonly state: WaitState;
    readonly description: string;
    readonly object: KernelObject | undefined;
    readonly interruptible: boolean;
    readonly named = true;
    owner: Thread | undefined;
    /** How many threads wait. */
    size: number;
    constructor(threads: Threads, discipline: Discipline, reason: WaitReason);
    get first(): Thread | undefined;
    /** The waiting threads, lane by lane in the order they would be served. */
    list(): Thread[];
    /** Whether the owner waits for that thread, directly or through other owners. */
    wouldDeadlock(thread: Thread): boolean;
    enqueue(thread: Thread, timeoutTicks?: number): void;
    /** Wakes the first waiter of a queue that has no owner. */
    wakeFirst(value?: unknown): Thread | undefined;
    /** Makes the first waiter the owner, if there is one. The caller wakes it. */
    passOwnership(): Thread | undefined;
    /** Wakes every waiter, and tells how many there were. */
    flush(status: Status$1): number;
    leave(thread: Thread): void;
    reorder(node: Thread): Thread | undefined;
}

interface Ceiling {
    readonly priority: number;
    /** A ceiling means something only to the tasks of this instance. */
    readonly instance: SchedulerInstance;
}
/** A recursive mutex with no protocol, priority inheritance or a priority ceiling. */
declare class Mutex {
    protected readonly threads: Threads;
    ceiling?: Ceiling | undefined;
    readonly queue: WaitQueue;
    /** How many more times than once the owner has obtained it. */
    nesting: number;
    constructor(threads: Threads, discipline: Discipline, reason: Omit<WaitReason, 'state'>, ceiling?: Ceiling | undefined);
    get owner(): Thread | undefined;
    /** Undefined if it has none for the tasks of that instance. */
    ceilingIn(instance: SchedulerInstance): number | undefined;
    /** An owner follows at once. */
    setCeiling(instance: SchedulerInstance, priority: number): void;
    /** RTEMS checks a ceiling only when the mutex is free. */
    tryObtain(thread: Thread): Status$1;
    obtain(thread: Thread, timeout?: Timeout): Job<Status$1>;
    release(thread: Thread): Status$1;
    /** Takes it from its owner, however deeply nested, and gives it to the first waiter. */
    surrender(): void;
}

/** A stretch of time that a task spent in one state. Directives take no time, so a run may have no length. */
interface Span {
    readonly taskId: number;
    readonly taskName: string;
    readonly state: 'running' | 'ready' | 'waiting';
    readonly startNs: number;
    readonly endNs: number;
    /** Where it ran. */
    readonly processor?: number;
    readonly priority: number;
    /** A mutex has raised the priority. */
    readonly boosted: boolean;
    /** Completes "waits for …". */
    readonly waitsFor?: string;
}
/** The spans of a run, as the chart and the export take them. */
interface Recording {
    readonly spans: readonly Span[];
    readonly tickNs: number;
    /** The indices of those that are online. */
    readonly processors: readonly number[];
    /** The ring has forgotten spans that ended up to this time. */
    readonly completeFromNs: number;
}

/** A span that has not ended. Its task changes it in place. */
declare class OpenSpan {
    taskId: number;
    taskName: string;
    startNs: number;
    isReady: boolean;
    /** -1 for none. */
    processor: number;
    priority: number;
    boosted: boolean;
    waitsFor: string | undefined;
    get state(): number;
}

/** Tasks compete for processors. Sessions and services run ahead of them, on none. For helpers see helping.ts. */
type ThreadKind = 'task' | 'idle' | 'helper' | 'session' | 'service';
/** The words of the `task` listing's STATE column. */
type WaitState = 'MTX' | 'SEM' | 'CV' | 'EV' | 'SYSEV' | 'FTX' | 'RWL' | 'SIG' | 'MSG' | 'SEG' | 'BAR' | 'PER' | 'TIME' | 'JOIN' | 'JATX';
/** Something a thread is blocked on. */
interface Wait {
    readonly state: WaitState;
    /** Completes "waits for …". */
    readonly description: string;
    /** The same for a narrow column, if the description is long. */
    readonly brief?: string;
    readonly object?: KernelObject;
    /** It is no object, so listings show its description in place of an id. */
    readonly named?: boolean;
    /** The thread that has to act before the wait can end. */
    readonly owner?: Thread;
    /** Only the host ends it. */
    readonly external?: boolean;
    /** A POSIX signal ends it. */
    readonly interruptible?: boolean;
    /** Time ends it, even without a timeout. */
    readonly timed?: boolean;
    /** The thread waits no more, for whatever reason. */
    leave?(thread: Thread): void;
    /** The priority of a waiting thread or its helper changed. Returns who inherits from it. */
    reorder?(thread: Thread): Thread | undefined;
}
/** One claim on a thread's priority: its own, a ceiling, a deadline, or a mutex's first waiter. */
declare class PriorityClaim {
    priority: number;
    readonly node: HeapNode<PriorityClaim>;
    constructor(priority: number);
    get active(): boolean;
}
/** The claims on one thread. */
declare class Claims {
    get size(): number;
    get first(): PriorityClaim | undefined;
    insert(claim: PriorityClaim): void;
    remove(claim: PriorityClaim): void;
}
interface TaskModes {
    readonly preemptible: boolean;
    readonly timesliced: boolean;
    readonly asrEnabled: boolean;
}
/** Counts down in the ticks during which its task executes. */
interface Budget$1 {
    ticksLeft: number;
    /** It has reached 0. */
    exhausted(): void;
}
/** The memory of a task's stack. */
interface Stack$1 {
    readonly address: number;
    release?(): void;
}
declare class Thread {
    readonly kind: ThreadKind;
    readonly id: number;
    readonly name: string;
    instance: SchedulerInstance;
    affinity: number;
    /** What its scheduler knows: `claimedPriority` as of the last update. */
    priority: number;
    readonly realPriority: PriorityClaim;
    readonly claims: Claims;
    preemptible: boolean;
    timesliced: boolean;
    asrEnabled: boolean;
    /** What a restart goes back to. */
    initial: Omit<TaskModes, 'asrEnabled'> & {
        readonly priority: number;
    };
    /** The name that reports show, which may be longer than the object's. */
    label: string;
    readonly life: Readonly<LifeState>;
    suspended: boolean;
    /** Not dormant, suspended, deleted or waiting. Only `Threads` writes it. */
    ready: boolean;
    wait: Wait | undefined;
    /** How its last wait ended, and what it was handed. */
    waitStatus: Status$1;
    waitValue: unknown;
    timeout: Watchdog | undefined;
    /** Its place in a wait queue. Only that queue writes them. */
    lane: Lane | undefined;
    readonly placeInLane: HeapNode<Thread>;
    pendingEvents: number;
    pendingSystemEvents: number;
    mutexes: Set<Mutex> | undefined;
    /** The task that a helper stands in for, and otherwise the thread itself. */
    principal: Thread;
    helpers: readonly Thread[];
    /** Where it is executing. */
    processor: Processor | undefined;
    /** It keeps its processor busy for this many more ticks before its job goes on. */
    workTicks: number;
    /** Its job is compiled code, which pays for its steps with time. */
    takesTime: boolean;
    /** It is busy until it has had this much processor time in all. */
    paidAtCpuNs: number;
    /** Only `Interrupts` writes it. */
    interruptLevel: number;
    /** It is not preempted while it is ready, whoever is heir. */
    holdsProcessor: boolean;
    /** Above 0 it keeps its processor too, and puts off its signals, its restart and its end. */
    dispatchDisableLevel: number;
    /** A service that runs a handler or a timer's routine. */
    isInterrupt: boolean;
    timesliceTicks: number;
    budget: Budget$1 | undefined;
    /** Up to the last context switch; `Processors.cpuTimeNs` adds the rest. */
    cpuTimeNs: number;
    /** Only the timeline uses it. */
    openSpan: OpenSpan | undefined;
    stack: Stack$1 | undefined;
    stackBytes: number;
    /** The most stack that its body has declared it uses. Nothing measures a stack. */
    stackUsedBytes: number | undefined;
    job: Job | undefined;
    /** Its job is in the middle of a step, so it cannot be unwound. */
    inStep: boolean;
    interrupted: boolean;
    /** Its body may never end, so finishing a command is no progress. */
    endless: boolean;
    /** For the spin guard: its steps since the tasks last settled, and whether it was caught. */
    steps: number;
    spins: boolean;
    /** A session's or service's place in the line to run, and its steps since it last waited. */
    readonly placeInLine: ChainNode<Thread>;
    stepsSinceWait: number;
    constructor(kind: ThreadKind, id: number, name: string, priority: number, instance: SchedulerInstance, affinity: number);
    /** For messages. A POSIX thread has no name. */
    get title(): string;
    get dormant(): boolean;
    get deleted(): boolean;
    /** Its next step belongs to `Life`, not to its job. */
    get diverted(): boolean;
    /** Nobody can preempt it. */
    get keepsProcessor(): boolean;
    /** Completes "waits for …". */
    get waitDescription(): string | undefined;
    /** The most important of its `claims`. A helper's own is Infinity. */
    get claimedPriority(): number;
    get waitHasDeadline(): boolean;
    /** What its last wait was handed, or why it got nothing. */
    waitOutcome<Value extends object | number>(): Outcome$1<Value>;
}

/** A command or directive that a started task finished. */
interface Call {
    readonly tick: number;
    readonly task: string;
    readonly taskId: number;
    /** As written. */
    readonly command: string;
    /** A directive's status, or `exit N` for another command that failed. */
    readonly status: string;
    readonly value?: string;
}
/** Makes the text of a directive from its arguments, when someone looks. */
type Describe = (args: readonly number[]) => string;
/** A ring of the latest calls. It keeps columns, because an object for each would busy the garbage collector. */
declare class CallLog {
    constructor(capacity: number);
    get length(): number;
    /** How many calls were pushed out by newer ones. */
    get dropped(): number;
    add(tick: number, task: Thread, command: string | Describe, status: string, value: string | undefined): void;
    addDirective(tick: number, task: Thread, describe: Describe, args: readonly number[], status: string): void;
    clear(): void;
    [Symbol.iterator](): Iterator<Call>;
}

interface FatalError {
    /** As RTEMS names them: `INTERNAL_ERROR_CORE` and `INTERNAL_ERROR_RESOURCE_IN_USE`, say. */
    readonly source: string;
    readonly code: string;
    readonly thread: Thread;
}
/**
 * User extensions: calls made at the turning points of every task's life. Those that may return a job run
 * in the task itself, and that job may wait.
 */
interface ExtensionSet {
    readonly name: string;
    /** False refuses the task, and `task create` fails with `RTEMS_UNSATISFIED`. */
    create?(task: Thread): boolean | void;
    start?(task: Thread): void;
    /** The task runs for the first time since it was started or restarted. */
    begin?(task: Thread): Job<unknown> | void;
    restart?(task: Thread): Job<unknown> | void;
    switch?(from: Thread, to: Thread, processor: Processor): void;
    /** The task's body came to its end. */
    exit?(task: Thread): Job<unknown> | void;
    /** The last thing that a task does. */
    terminate?(task: Thread): Job<unknown> | void;
    /** The task is gone, by its own end or by deletion. */
    delete?(task: Thread): void;
    fatal?(error: FatalError): void;
}
interface DynamicExtension extends KernelObject {
    readonly set: ExtensionSet;
}

/**
 * The state machine of life-state.ts. As in RTEMS, others only ask a task to restart or end, and it does so
 * itself when it next runs. Its extensions run on top of its job, whose stack is still whole, and may wait.
 */
declare class Life {
    /** A thread is about to be gone. Managers let go of what it had. */
    readonly ending: Emitter<Thread>;
    readonly restarted: Emitter<Thread>;
    /** An application can tell that RTEMS frees an ended task only when it creates the next. */
    keepsZombies: boolean;
    constructor(kernel: Kernel);
    begin(thread: Thread, body: (() => Job) | undefined, released?: () => void): void;
    /** The thread's next job, from the next restart on. */
    replaceBody(thread: Thread, body: () => Job): void;
    /** A thread that restarts itself does so in spite of its protection. */
    restart(thread: Thread): void;
    /** Asks a thread to end. One that has no job to run ends at once. */
    cancel(thread: Thread): void;
    /** Ends the executing thread, in spite of its protection. */
    exit(exitValue?: number): Job<never>;
    /** Ends the thread without its extensions: now or, from within its own step, at its next `yield`. */
    end(thread: Thread): void;
    /** Waits for the end of a thread, which meanwhile inherits the waiter's priority. */
    join(thread: Thread, waiter: Thread): Job<Status$1>;
    setDetached(thread: Thread, detached: boolean): void;
    /** Gives the setting before. Afterwards `kernel.dispatchNeeded` tells whether the thread has to yield. */
    setGuard(thread: Thread, guard: 'protected' | 'deferred', on: boolean): boolean;
    /** Lets a deferred request take effect at the thread's next `yield`. */
    cancellationPoint(thread: Thread): void;
    /** Has the thread run an action before its job goes on. It does not end a wait. */
    interpose(thread: Thread, action: () => Job): void;
    /** For the run loop: the thread's job has returned or thrown. */
    jobEnded(thread: Thread): void;
    /** For the run loop: makes the transition that is due, or else begins the next action. */
    advance(thread: Thread): void;
    /** Frees what the tasks that have ended still hold. */
    killZombies(): void;
}

interface Barrier extends KernelObject {
    /** The arrival that releases an automatic barrier. A manual one has none. */
    readonly count: number | undefined;
    readonly queue: WaitQueue;
}
/** The Barrier Manager. */
declare class Barriers {
    readonly table: ObjectTable<Barrier>;
    constructor(kernel: Kernel);
    create(name: string, count?: number): Outcome$1<Barrier>;
    wait(barrier: Barrier, timeoutTicks: number): Job<Status$1>;
    /** Tells how many tasks were waiting. */
    release(barrier: Barrier): number;
    delete(barrier: Barrier): Status$1;
}

interface TextNode {
    readonly text: string;
    readonly storage: Block;
}
interface ChainIterator {
    readonly backward: boolean;
    /** The node that it last gave. Undefined before the first. */
    position: ChainNode<TextNode> | undefined;
}
interface TextChain {
    readonly iterators: Map<string, ChainIterator>;
    readonly name: string;
    readonly nodes: Chain<TextNode>;
    /** The nodes with each text, oldest first. */
    readonly index: Map<string, Set<ChainNode<TextNode>>>;
}
/** Events for a task, when a chain stops being empty or becomes so. */
interface Notification {
    readonly task: Thread;
    readonly events: number;
}
/** RTEMS's chains, for users: named lists whose nodes hold text. */
declare class Chains {
    readonly table: NameTable<TextChain>;
    constructor(kernel: Kernel);
    create(name: string): Outcome$1<TextChain>;
    add(chain: TextChain, end: 'append' | 'prepend', text: string, notification?: Notification): Status$1;
    insertAfter(chain: TextChain, placeText: string, text: string): Status$1;
    extract(chain: TextChain, text: string): Status$1;
    /** Takes the first node. It notifies whenever the chain is empty afterwards, even if it was before. */
    get(chain: TextChain, notification?: Notification): Outcome$1<TextNode>;
    /** Waits for all the events while the chain is empty. The timeout is for each wait. */
    getWithWait(chain: TextChain, events: number, timeoutTicks: number): Job<Outcome$1<TextNode>>;
    /** Creates an iterator, or puts one back to the start. */
    iterate({ iterators }: TextChain, name: string, backward: boolean): Status$1;
    /** At the end the iterator stays, and so finds a node that is added there later. */
    next({ iterators, nodes }: TextChain, name: string): Outcome$1<TextNode>;
    delete(chain: TextChain): Status$1;
}

type EventCondition = 'any' | 'all';
/** A task has two sets of events: the application's, and those that RTEMS and drivers keep for themselves. */
type EventSet = 'pendingEvents' | 'pendingSystemEvents';
/** The Event Manager. */
declare class Events {
    constructor(kernel: Kernel, set: EventSet);
    send(task: Thread, events: number): Status$1;
    pendingOf(task: Thread): number;
    /** A mask of 0 is `RTEMS_PENDING_EVENTS`: it tells what is pending, and takes nothing. */
    receive(mask: number, condition: EventCondition, timeout: Timeout): Job<Outcome$1<number>>;
}

type TaskEvent = 'start' | 'begin' | 'restart' | 'exit' | 'terminate' | 'delete';
/** The installed extension sets. Initial ones come first, then the others as they were created. */
declare class Extensions {
    readonly table: ObjectTable<DynamicExtension>;
    sets: readonly ExtensionSet[];
    constructor(kernel: Kernel);
    /** Installs a set that is no object, as an initial extension is. */
    install(set: ExtensionSet): void;
    create(name: string, set: ExtensionSet): Outcome$1<DynamicExtension>;
    delete(extension: DynamicExtension): Status$1;
    allowCreation(task: Thread): boolean;
    /** The new task cannot preempt its starter before every set has heard of it. */
    announceStart(task: Thread): void;
    has(event: TaskEvent): boolean;
    /** For where nothing can wait. A job that a set returns is dropped. */
    announce(event: TaskEvent, task: Thread): void;
    /** The task runs this itself. */
    run(event: TaskEvent, task: Thread): Job;
    /** Where RTEMS would halt. Here the target runs on, and the log says what happened. */
    fatal(error: FatalError, explanation: string): void;
}

interface Key$1 extends KernelObject {
    readonly values: Map<Thread, {
        readonly text: string;
        readonly storage: Block;
    }>;
}
/** POSIX keys, which replaced task notepads: each task has its own value for a key. */
declare class Keys {
    readonly table: ObjectTable<Key$1>;
    constructor(kernel: Kernel);
    create(name: string): Outcome$1<Key$1>;
    /** Sets the executing task's value, or takes it away. */
    set(key: Key$1, text: string | undefined): Status$1;
    delete(key: Key$1): Status$1;
}

interface Message {
    readonly text: string;
    readonly bytes: number;
    /** What an application sent. Otherwise the message is its text. */
    readonly data?: Uint8Array;
}
/** Where a queue keeps its messages. */
interface QueueStorage {
    release(): void;
}
interface QueueOptions {
    readonly byPriority?: boolean;
    /** Where the buffers come from, if not from the workspace. */
    readonly arena?: Arena;
    /** The application has memory for the buffers, or says why that will not do. */
    readonly storage?: Outcome$1<QueueStorage>;
}
interface MessageQueue extends KernelObject {
    readonly maximumMessages: number;
    readonly maximumBytes: number;
    readonly pending: Chain<Message>;
    readonly receivers: WaitQueue;
    readonly storage: QueueStorage;
}
/** The Message Manager. */
declare class MessageQueues {
    readonly table: ObjectTable<MessageQueue>;
    constructor(kernel: Kernel);
    create(name: string, maximumMessages: number, maximumBytes: number, { byPriority, arena, storage: given }?: QueueOptions): Outcome$1<MessageQueue>;
    /** An urgent message goes to the front. */
    send(queue: MessageQueue, message: Message, urgent?: boolean): Status$1;
    /** The sender can be preempted after each receiver, so one that comes back in time is served again. */
    broadcast(queue: MessageQueue, message: Message): Job<Outcome$1<number>>;
    receive(queue: MessageQueue, timeout: Timeout): Job<Outcome$1<Message>>;
    takePending(queue: MessageQueue): Message | undefined;
    /** Tells how many messages were thrown away. */
    flush(queue: MessageQueue): number;
    delete(queue: MessageQueue): Status$1;
}

/** A bounded first-in, first-out queue that forgets its oldest items. It allocates as it fills. */
declare class Ring<Item> {
    readonly capacity: number;
    /** How many items were pushed out by newer ones. */
    dropped: number;
    constructor(capacity: number);
    get length(): number;
    push(item: Item): void;
    shift(): Item | undefined;
    /** Counts from the oldest item, or back from the newest when negative. */
    at(index: number): Item | undefined;
    clear(): void;
    [Symbol.iterator](): Iterator<Item>;
}

/** Bounds how many small things the kernel holds, so that they cost the host no more than the workspace could. */
declare class Quota {
    get exhausted(): boolean;
    take(): void;
    give(): void;
}

/** The addresses that a partition or a region has handed out, and to whom. */
declare class Loans {
    constructor(quota: Quota);
    get size(): number;
    add(address: number, borrower: Thread): void;
    /** False if the address is not on loan. Anyone may end a loan. */
    end(address: number): boolean;
    /** A body of shell commands has no variable to keep an address in, so it asks for this. */
    oldestOf(borrower: Thread): number | undefined;
}

/** The memory of a partition or a region. */
interface PoolArea {
    readonly address: number;
    release(): void;
}

interface Partition extends KernelObject {
    readonly area: PoolArea;
    readonly bytes: number;
    readonly bufferBytes: number;
    readonly loans: Loans;
    /** Buffers go out in address order at first, and then in the order they came back. */
    untouchedBuffers: number;
    readonly returned: Ring<number>;
}
/** The Partition Manager. */
declare class Partitions {
    readonly table: ObjectTable<Partition>;
    constructor(kernel: Kernel);
    /** Without an address, the area comes from the C heap. */
    create(name: string, bytes: number, bufferBytes: number, address?: number): Outcome$1<Partition>;
    /** Gives the buffer's address. It never waits. */
    getBuffer(partition: Partition): Outcome$1<number>;
    returnBuffer(partition: Partition, address: number): Status$1;
    delete(partition: Partition): Status$1;
}

declare class Durations {
    minimumNs: number;
    maximumNs: number;
    totalNs: number;
    add(durationNs: number): void;
}
declare class PeriodStatistics {
    count: number;
    missedCount: number;
    readonly cpu: Durations;
    readonly wall: Durations;
}
declare class Period {
    readonly id: number;
    readonly name: string;
    readonly owner: Thread;
    state: 'inactive' | 'active' | 'expired';
    lengthTicks: number;
    /** Periods that ended while the owner was not waiting. Each lets one later call return at once. */
    postponedJobs: number;
    statistics: PeriodStatistics;
    startedNs: number;
    ownerCpuAtStartNs: number;
    missesInARow: number;
    readonly deadline: PriorityClaim;
    readonly timer: Watchdog;
    readonly wait: Wait;
    constructor(id: number, name: string, owner: Thread, expire: (period: Period) => void);
}
/** The Rate Monotonic Manager. */
declare class Periods {
    readonly table: ObjectTable<Period>;
    /** A period has given its owner a new deadline. */
    readonly jobReleased: Emitter<Period>;
    /** A period has ended, and its owner was not waiting for that. */
    readonly missed: Emitter<Period>;
    constructor(kernel: Kernel);
    create(name: string): Outcome$1<Period>;
    /** `rtems_rate_monotonic_period`. A length of 0 is `RTEMS_PERIOD_STATUS`. */
    next(period: Period, lengthTicks: number): Job<Status$1>;
    cancel(period: Period): Status$1;
    /** As in RTEMS, an owner that waits for the period is not woken. */
    delete(period: Period): Status$1;
    resetAllStatistics(): void;
    postponedJobs(period: Period): number;
}

/** Where one area of memory lies for this processor, and for another. */
interface PortArea {
    readonly internal: number;
    readonly external: number;
    readonly bytes: number;
}
interface Port extends KernelObject, PortArea {
}
/** The Dual-Ported Memory Manager. */
declare class Ports {
    readonly table: ObjectTable<Port>;
    constructor(kernel: Kernel);
    create(name: string, area: PortArea): Outcome$1<Port>;
    /** An address outside the area stays as it is. A length of 0 wraps around, and covers everything. */
    translate(port: Port, address: number, to: 'internal' | 'external'): number;
    delete(port: Port): Status$1;
}

/** Memory that was given to a region, and the part of it that blocks can fill. */
interface Extent {
    readonly address: number;
    readonly end: number;
    readonly firstBlock: number;
    readonly blocksEnd: number;
}
interface Region extends KernelObject {
    readonly area: PoolArea;
    bytes: number;
    readonly extents: Extent[];
    readonly pageBytes: number;
    readonly arena: Arena;
    readonly segments: Map<number, Block>;
    readonly loans: Loans;
    readonly queue: WaitQueue;
}
/** The Region Manager. */
declare class Regions {
    readonly table: ObjectTable<Region>;
    constructor(kernel: Kernel);
    /** Without an address, the area comes from the C heap. */
    create(name: string, bytes: number, askedPageBytes: number, byPriority?: boolean, address?: number): Outcome$1<Region>;
    /** Gives the segment's address. A request that fits now passes those that wait. */
    getSegment(region: Region, bytes: number, timeout: Timeout): Job<Outcome$1<number>>;
    /** Memory that touches the region's own joins it without a seam. */
    extend(region: Region, address: number, bytes: number): Status$1;
    /** How many bytes the segment's holder may use. */
    segmentBytes(region: Region, address: number): Outcome$1<number>;
    /** The segment stays where it is. */
    resizeSegment(region: Region, address: number, bytes: number): Status$1;
    returnSegment(region: Region, address: number): Status$1;
    delete(region: Region): Status$1;
}

interface RegulatorAttributes {
    readonly maximumMessages: number;
    readonly maximumMessageBytes: number;
    readonly priority: number;
    readonly periodTicks: number;
    readonly messagesPerPeriod: number;
    /** A delivered buffer stays in use until `release`, as when DMA reads it. */
    readonly deferredRelease: boolean;
    /** Runs in the delivery task. */
    deliver(text: string): Job;
    /** The delivery task is gone. */
    ended(): void;
}
declare class Regulator {
    readonly name: string;
    readonly attributes: RegulatorAttributes;
    readonly pool: Partition;
    readonly queue: MessageQueue;
    readonly task: Thread;
    obtained: number;
    released: number;
    delivered: number;
    /** The delivery task creates it. */
    period: Period | undefined;
    exitRequested: boolean;
    readonly buffers: WeakMap<Message, number>;
    /** Buffers that are delivered and not yet released, oldest first. */
    readonly held: Ring<number>;
    constructor(name: string, attributes: RegulatorAttributes, pool: Partition, queue: MessageQueue, task: Thread);
}
/** Regulators let bursts of messages out at a set rate. Each is a partition, a queue, a task and a period. */
declare class Regulators {
    readonly table: NameTable<Regulator>;
    constructor(kernel: Kernel);
    create(name: string, attributes: RegulatorAttributes): Outcome$1<Regulator>;
    /** Obtains a buffer, fills it and sends it. `RTEMS_UNSATISFIED` means that all buffers are in use. */
    send(regulator: Regulator, text: string): Status$1;
    /** Releases the oldest buffer whose release was deferred. */
    release(regulator: Regulator): Status$1;
    /** Gives the delivery task that many ticks to exit by itself. With 0 it is deleted. */
    delete(regulator: Regulator, ticks: number): Job<Status$1>;
}

interface SemaphoreAttributes {
    readonly kind: 'counting' | 'binary' | 'simple';
    /** Waiters are served by priority, and otherwise in the order they came. */
    readonly byPriority?: boolean;
    readonly inherit?: boolean;
    readonly ceiling?: number;
    /** The ceiling is that of the creator's scheduler under MrsP. */
    readonly mrsp?: boolean;
}
interface Semaphore extends KernelObject {
    readonly attributes: SemaphoreAttributes;
    readonly queue: WaitQueue;
    /** A binary semaphore is a mutex, and has no count of its own. */
    readonly mutex?: Mutex;
    count: number;
}
/** The Semaphore Manager. */
declare class Semaphores {
    readonly table: ObjectTable<Semaphore>;
    constructor(kernel: Kernel);
    /** A mutex created with a count of 0 belongs to its creator. */
    create(name: string, count: number, attributes: SemaphoreAttributes): Outcome$1<Semaphore>;
    /** The first half of `obtain`, which spares most calls a job. */
    tryObtain(semaphore: Semaphore): Status$1;
    obtain(semaphore: Semaphore, timeout: Timeout): Job<Status$1>;
    /** Gives the ceiling before. 0 is `RTEMS_CURRENT_PRIORITY`. */
    setCeiling({ mutex }: Semaphore, instance: SchedulerInstance, priority: number): Outcome$1<number>;
    release(semaphore: Semaphore): Status$1;
    flush(semaphore: Semaphore): Status$1;
    delete(semaphore: Semaphore): Status$1;
}

/** An asynchronous signal routine. */
interface SignalRoutine {
    /** The modes that it runs with. */
    readonly modes: TaskModes;
    run(signals: number): Job<unknown>;
    /** The task has another routine now, or has ended. */
    release?(): void;
}
/** The Signal Manager. A signal ends no wait: the routine runs when its task next does. */
declare class Signals {
    constructor(kernel: Kernel);
    /** Sets the executing task's routine, or takes it away. Signals that it holds back wait for the next. */
    catch(routine: SignalRoutine | undefined): Status$1;
    send(task: Thread, signals: number): Status$1;
    /** Follows whatever may let pending signals through. */
    deliver(task: Thread): void;
}

interface TaskOptions extends Partial<TaskModes> {
    /** Raised to the configured minimum. */
    readonly stackBytes?: number;
    /** Finds a stack of that many bytes somewhere else than in the workspace. */
    readonly allocateStack?: (bytes: number) => Outcome$1<Stack$1>;
    /** It may have priority 0. */
    readonly system?: boolean;
    /** In place of its creator's scheduler. */
    readonly instance?: SchedulerInstance;
    /** The table of another API's threads, from `addTable`. */
    readonly table?: ObjectTable<Thread>;
}
/** The Task Manager. Sessions are in its table too; idle tasks belong to the processors. */
declare class Tasks {
    readonly table: ObjectTable<Thread>;
    constructor(kernel: Kernel);
    /** Lets another API keep threads under ids of its own. */
    addTable(table: ObjectTable<Thread>): void;
    /** Idle tasks first, then the threads of each API in the order of their ids. */
    all(): Thread[];
    /** Any thread that has an id. */
    get(id: number): Thread | undefined;
    /** The new task is dormant, and belongs to its creator's scheduler. */
    create(name: string, priority: number, options?: TaskOptions): Outcome$1<Thread>;
    /** `body` makes the task's job, again at each restart. A task without one works for ever. */
    start(task: Thread, body?: () => Job, ended?: () => void): Status$1;
    restart(task: Thread): Status$1;
    /**
     * A task waits until the other has run and ended. A session cannot be starved, so it ends it at once,
     * unless that would skip an application's extensions.
     */
    delete(task: Thread): Job<Status$1>;
    exit(): Job<never>;
    suspend(task: Thread): Status$1;
    resume(task: Thread): Status$1;
    /** Gives the current priority before the call, inherited or not. 0 is `RTEMS_CURRENT_PRIORITY`. */
    setPriority(task: Thread, priority: number): Outcome$1<number>;
    /** Changes the executing task's modes. */
    setModes({ preemptible, timesliced, asrEnabled }: Partial<TaskModes>): Status$1;
    /** `rtems_task_wake_after`. With 0 it gives way to its equals. */
    sleep(ticks: number): Job;
    /** The caller yields next. */
    beginSleep(ticks: number): void;
    /** `rtems_task_wake_when`. */
    sleepUntil(time: Timespec): Job<Status$1>;
    /** Executes through that many clock ticks. A session has no processor, so it only waits as long. */
    work(ticks: number): Job;
    /** `pthread_setname_np`: a name for reports. False if it had to be cut to the configured size. */
    setLabel(task: Thread, label: string): boolean;
    setAffinity(task: Thread, mask: number): Status$1;
    setScheduler(task: Thread, instance: SchedulerInstance, priority: number): Status$1;
}

interface TimerRoutine {
    readonly description: string;
    /** The timer sets itself again each time it fires. */
    readonly repeats: boolean;
    /** The timer server runs it, in place of the clock tick. */
    readonly onServer?: boolean;
    run(): Job<unknown>;
    /** The timer is deleted, or has another routine. */
    release(): void;
}
declare class Timer {
    readonly id: number;
    readonly name: string;
    routine: TimerRoutine | undefined;
    intervalTicks: number;
    /** It was last set for this time, and not for an interval. */
    timeOfDay: Timespec | undefined;
    /** When it was last set, and when it last fired or was cancelled. */
    startTick: number;
    stopTick: number;
    firings: number;
    /** Runs the routine. It outlives the tick only if the routine waits. */
    service: Thread | undefined;
    readonly watchdog: Watchdog;
    constructor(id: number, name: string, expire: (timer: Timer) => void);
}
/** The Timer Manager. Routines run in the clock tick, in their turn among its timeouts, or in the server. */
declare class Timers {
    readonly table: ObjectTable<Timer>;
    server: Thread | undefined;
    constructor(kernel: Kernel);
    create(name: string): Outcome$1<Timer>;
    /** The server is a task like any other, but may have priority 0. */
    initiateServer(priority: number, options?: TaskOptions): Status$1;
    fireAfter(timer: Timer, ticks: number, routine: TimerRoutine): Status$1;
    fireWhen(timer: Timer, time: Timespec, routine: TimerRoutine): Status$1;
    /** Starts the last interval over, even after it has fired or was cancelled. */
    reset(timer: Timer): Status$1;
    cancel(timer: Timer): Status$1;
    /** A routine that is still waiting ends with it. */
    delete(timer: Timer): Status$1;
}

/**
 * The time that compiled code takes. A task runs first, and then pays: it is busy until the clock has
 * moved on by as much. Up to the next tick the kernel moves the clock for that itself, so a task answers
 * a command even on the manual clock. Crossing a tick is left to the pacer.
 */
declare class ProcessorTime {
    /** A schedule holds a task up to this time. The kernel goes there by itself, so that no session goes on early. */
    crossesTicksUntilNs: number;
    constructor(clock: Clock, tickNs: number, processors: Processors, interrupts: Interrupts, wakeUp: () => void);
    /** Whether `pass` would move the clock. */
    get canPass(): boolean;
    /** How long until the processor can take a step. Infinity if it is idle, or only a tick can end its work. */
    busyNs(processor: Processor): number;
    /** How long the clock can move on before an alarm or a tick could change anything. */
    untilEventNs(): number;
    /** How long until another processor takes a step. */
    untilOthersNs(task: Thread): number;
    /** Moves the clock at once if nothing else is due meanwhile. Otherwise the task has to `keepBusy`. */
    passAtOnce(task: Thread, durationNs: number): boolean;
    /** The task yields next, and gets its next step once it has executed for that long. */
    keepBusy(task: Thread, durationNs: number): void;
    /** Moves the clock to the next alarm or the end of a task's payment. False if that is not before the tick. */
    pass(): boolean;
    /** Sets the alarm by which the pacer knows that a task is waiting for time to pass. */
    arm(tasksRun: boolean): void;
}

/**
 * Commands take no time, so a task that loops without working or waiting would hold the clock for ever.
 * The guard finds such a task, which then counts as working until the next tick.
 */
declare class SpinGuard {
    /** Counts a step. True if the task should now be made to work until the next tick. */
    hasHadItsShare(task: Thread): boolean;
    /** A task whose body has an end finished a command. */
    progress(): void;
    /** All tasks are blocked or working. One that got there by itself is a spinner no more. */
    settled(): void;
}

interface JobFailure {
    readonly thread: Thread;
    readonly error: unknown;
}
/** A debugger has stopped the whole target. Tasks, handlers and the clock stay just as they are. */
interface Standstill {
    /** It was stopped in the middle of its step, and finishes that before anything else happens. */
    readonly cutShort: Thread | undefined;
    /** The target goes on as soon as the sessions have had their steps. */
    readonly isOver: boolean;
    /** Whether a session or service may take a step meanwhile. */
    admits(thread: Thread): boolean;
    /** What to throw into a job in place of `Interrupted`. */
    takeInterruption(thread: Thread): Error | undefined;
    /** Comes before each step. */
    check(): void;
    end(): void;
}
interface RunLoopParts {
    readonly threads: Threads;
    readonly processors: Processors;
    readonly ticker: Ticker;
    readonly interrupts: Interrupts;
    readonly processorTime: ProcessorTime;
    /** What life.ts does for the loop. */
    readonly life: {
        advance(thread: Thread): void;
        jobEnded(thread: Thread): void;
    };
}
/**
 * Decides whose job takes the next step: sessions and services first, then each processor's task.
 * The tasks have *settled* when each is blocked, or busy until the clock moves.
 */
declare class RunLoop {
    readonly runnable: Emitter<void>;
    readonly failed: Emitter<JobFailure>;
    readonly spinGuard: SpinGuard;
    /** The thread whose job is taking a step. */
    stepping: Thread | undefined;
    /** Threads that wait for the host. */
    hostWaits: number;
    /** The tasks and services among them. No task runs meanwhile, so a run repeats exactly. */
    hostHolds: number;
    /** Lets a capture see when the host answers, and a replay choose that. */
    hostGate: (<Result>(answer: Promise<Result>) => Promise<Result>) | undefined;
    /** No task takes a step while this is set. Sessions go on. */
    tasksStopped: boolean;
    /** The steps already taken of a batch that was cut short, and otherwise 0. */
    stepsOfUnfinishedBatch: number;
    timesSettled: number;
    /** Asked before each step of a task that runs no C. True if it has made the task busy, so that the step waits. */
    putsOffStep: ((task: Thread) => boolean) | undefined;
    standstill: Standstill | undefined;
    constructor(parts: RunLoopParts);
    /** Nothing is runnable, unless it is a long-running session or service. */
    get onlyLongCommandsRun(): boolean;
    /** A session, a service or an interrupt is waiting for the executing task to yield. */
    get hasUrgentWork(): boolean;
    /** Commands take no time, so the clock should not jump past one that is still running. */
    get holdsTime(): boolean;
    /**
     * Takes a batch of up to that many steps. True if more could be taken now. If `isLate` cuts it short, the
     * next call takes only the rest, so that what follows a whole batch does not depend on the host's speed.
     */
    run(maxSteps: number, isLate?: () => boolean): boolean;
    /** Waits until the tasks have settled, and the other sessions and services have had their steps. */
    settle(thread: Thread, atLineEnd: boolean): Job;
    /** Lets the sessions that wait at the end of a line go on, though the tasks have not settled. */
    releaseLineEnds(): void;
    /** Runs a new service at once, as an interrupt. If it waits or takes long, it goes on later. */
    interruptWith(service: Thread): void;
    readinessChanged(thread: Thread): void;
    /** Something may have become runnable. */
    wakeUp(): void;
}

/** The time of day to the nanosecond, and the watchdogs that follow it when it is set. */
declare class TimeOfDayKeeper {
    /** Until it is set it counts from 1988, and the Classic API refuses to use it. */
    isSet: boolean;
    constructor(kernel: Kernel);
    now(): Timespec;
    /** Negative for a time that has passed. */
    nsUntil({ seconds, nanoseconds }: Timespec): number;
    /** Watchdogs whose time it skips fire as soon as the executing thread yields. */
    set({ seconds, nanoseconds }: Timespec): void;
    /** The same in milliseconds since 1970. */
    setMs(ms: number): void;
    /** The watchdog fires in the first tick that is not before that time. */
    schedule(watchdog: Watchdog, time: Timespec): void;
    /** Ends the wait that the thread has just begun with `RTEMS_TIMEOUT`, at that time. */
    limitWait(thread: Thread, time: Timespec): void;
}

interface UsageSample {
    readonly elapsedNs: number;
    /** Idle tasks first, then tasks and sessions in the order of their ids. */
    readonly usedNs: ReadonlyMap<Thread, number>;
}
/** The processor time that each thread has had since the last reset, or since boot. */
declare class CpuUsage {
    constructor(kernel: Kernel);
    reset(): void;
    sample(): UsageSample;
}

/** Records what every task does, from its start to its end. Sessions have no processor and are left out. */
declare class Timeline {
    constructor(clock: Clock, threads: Threads, processors: Processors, tickNs: number);
    /** Everything still in the ring, up to now. */
    get recording(): Recording;
    /** The unfinished spans, and up to `most` that ended within `withinNs` of the last. It is cheap to call often. */
    recentSpans(withinNs: number, most: number): Span[];
    clear(): void;
}

interface KernelOptions {
    readonly schedulers?: readonly SchedulerAlgorithm[];
    /** Installed at boot, after the configuration's initial extensions. */
    readonly extensions?: readonly ExtensionSet[];
    /** The memory that an application leaves for the workspace and the heap. */
    readonly workArea?: {
        readonly start: number;
        readonly bytes: number;
    };
    /** What each task's stack has to hold besides the size that was asked for. */
    readonly threadStorageBytes?: number;
}
/** A line for the target's log. */
interface Notice {
    readonly source: string;
    readonly text: string;
}
/** Wires the parts of the kernel together, and is the door for sessions and drivers. */
declare class Kernel {
    readonly clock: Clock;
    readonly configuration: Configuration;
    readonly tickNs: number;
    readonly threadStorageBytes: number;
    readonly workspace: Arena;
    /** The C program heap, which is the workspace when the work areas are unified. */
    readonly heap: Arena;
    readonly quota: Quota;
    readonly processors: Processors;
    readonly interrupts: Interrupts;
    readonly processorTime: ProcessorTime;
    readonly ticker: Ticker;
    readonly threads: Threads;
    readonly loop: RunLoop;
    readonly allocator: ObjectAllocator;
    readonly life: Life;
    readonly objects: ObjectRegistry;
    readonly timeOfDay: TimeOfDayKeeper;
    readonly extensions: Extensions;
    readonly tasks: Tasks;
    readonly semaphores: Semaphores;
    readonly barriers: Barriers;
    readonly messageQueues: MessageQueues;
    readonly events: Events;
    readonly systemEvents: Events;
    readonly signals: Signals;
    readonly periods: Periods;
    readonly timers: Timers;
    readonly partitions: Partitions;
    readonly regions: Regions;
    readonly ports: Ports;
    readonly keys: Keys;
    readonly chains: Chains;
    readonly regulators: Regulators;
    readonly timeline: Timeline;
    readonly cpuUsage: CpuUsage;
    readonly calls: CallLog;
    readonly notices: Emitter<Notice>;
    readonly areaAllocated: Emitter<Block>;
    /** Something became runnable outside `run`. */
    readonly runnable: Emitter;
    /** A job threw, which ended its thread. */
    readonly failed: Emitter<JobFailure>;
    /** Sessions and services that are waiting in `elapse`. */
    threadsThatNeedTime: number;
    constructor(clock: Clock, configuration: Configuration, options?: KernelOptions);
    /** The thread that directives act for. */
    get executing(): Thread;
    get ticks(): number;
    /** A directive blocked or preempted the executing thread, so its job has to `yield`. */
    get dispatchNeeded(): boolean;
    get waitsForHost(): boolean;
    /** All that is runnable is long commands of sessions and services, which time need not wait for. */
    get onlyLongCommandsRun(): boolean;
    /** Takes up to that many steps of jobs. True if more is runnable now. */
    run(maxSteps: number, isLate?: () => boolean): boolean;
    /** Lets everything else run until it is blocked or inside `work`. */
    settle(atLineEnd?: boolean): Job;
    /** Calls directives for a thread from outside its job. */
    actAs<Result>(thread: Thread, call: () => Result): Result;
    startSession(name: string, job: Job): Thread;
    /** The session leaves its wait and releases its mutexes. */
    endSession(session: Thread): void;
    /** Ctrl-C: ends the thread's wait or suspension, and throws `Interrupted` into its job. */
    interrupt(thread: Thread): void;
    /** Sessions that are blocked on anything but an external signal. */
    waitingSessions(): Iterable<Thread>;
    spawnService(name: string, job: Job): () => void;
    startService(name: string, job: Job): Thread;
    signal(description: string, options?: SignalOptions): Signal;
    mutex(description: string): DriverMutex;
    sleepTicks(ticks: number): Job;
    sleepNs(durationNs: number): Job;
    /** As `sleepNs`, for a thread that is computing on no processor. It moves even the manual clock. */
    elapse(durationNs: number): Job;
    /** Leaves every task as it is, for good. Sessions go on, and can look around. */
    halt(): void;
    awaitHost<Result>(promise: Promise<Result>): Job<Result>;
    /** `malloc` for memory that the application itself reads and writes. */
    allocateArea(bytes: number): Block | undefined;
    objectTable<Item extends KernelObject>(name: ObjectClassName & keyof typeof objectClasses): ObjectTable<Item>;
}

/** A number is how many times faster than the wall clock time runs. */
type ClockMode = 'real' | 'manual' | 'fast' | number;
/** All that the pacer does to a target. The wall clock decides which, so a capture takes note of them. */
interface Moves {
    runBatch(kernel: Kernel, isLate: () => boolean): boolean;
    advanceTo(kernel: Kernel, timeNs: number): void;
    releaseLineEnds(kernel: Kernel): void;
}
/**
 * Runs the kernel in slices of a few milliseconds, and moves its clock. Nothing else in a target knows the
 * host's time. docs/architecture.md explains how it works with the run loop.
 */
declare class Pacer {
    /** Output that has built up should go out now: time is about to move, or the host is about to run. */
    readonly flushing: Emitter<void>;
    /** Nothing more can happen until input comes or the wall clock moves. */
    readonly becameIdle: Emitter<void>;
    readonly failed: Emitter<unknown>;
    /** People are connected. On the fast clock, their waits without a deadline then pass in real time. */
    servesPeople: boolean;
    moves: Moves;
    constructor(clockMode: ClockMode);
    get mode(): ClockMode;
    set mode(mode: ClockMode);
    get isIdle(): boolean;
    /** Takes over a freshly booted kernel. */
    drive(kernel: Kernel): void;
    /** Lets the host act on the target: catches the clock up first, and afterwards runs what that started. */
    enter<Result>(action: () => Result): Result;
    /**
     * Makes the fast clock jump from alarm to alarm until the result is called. With a session, only while
     * that one waits: a script wants the end of its wait even when it has no deadline.
     */
    fastForward(session?: Thread): () => void;
    /** Moves time on at once, whatever the mode, and returns when the tasks have done all that was due. */
    advance(durationNs: number): Job;
    /** As `advance`, up to the tick that lies this many ahead. */
    tick(ticks: number): Job;
    /** Leaves every move to the caller, until the result is called. */
    handOver(): () => void;
    stop(): void;
}

interface NumberRange {
    /** 0 by default for integers. */
    readonly min?: number;
    readonly max?: number;
    /** The value when the operand or option was left out. */
    readonly fallback?: number;
}
/** A command's words, read by the names in its declaration: `BUS` for an operand, `-C` for an option. */
declare class Arguments {
    /** Every word after the command's name, or after the subcommand's. */
    readonly words: readonly string[];
    /** The name that the command was called by, which may be an alias. */
    readonly calledAs: string;
    /** The words that are not options. */
    readonly operands: readonly string[];
    constructor(action: Action, 
    /** Every word after the command's name, or after the subcommand's. */
    words: readonly string[], 
    /** The name that the command was called by, which may be an alias. */
    calledAs?: string);
    has(name: string): boolean;
    /** Which of these options, that exclude each other, was given. */
    oneOf<Name extends string>(...names: Name[]): Name | undefined;
    /** True for the option `on`, false for `off`, and undefined for neither. */
    toggle(on: string, off: string): boolean | undefined;
    /** Every word of a repeated operand or option. */
    list(name: string): readonly string[];
    optional(name: string): string | undefined;
    text(name: string): string;
    integer(name: string, range?: NumberRange): number;
    integers(name: string, range?: NumberRange): number[];
    real(name: string, range?: NumberRange): number;
}

/** A named pipe. It holds bytes only while somebody has it open. */
declare class Fifo {
    readonly kind = "character";
    constructor(signal: Signal);
    /** Waits for the other side, unless it is opened for both or is non-blocking. */
    openChannel(flags: OpenFlags): Job<Channel$2>;
}

interface ImageDirectory {
    readonly type: 'directory';
    mode: number;
    readonly entries: Map<string, ImageNode>;
}
interface ImageFile {
    readonly type: 'file';
    readonly mode: number;
    readonly size: number;
    content(): Uint8Array;
    links: number;
}
interface ImageSymlink {
    readonly type: 'symlink';
    readonly mode: number;
    readonly target: string;
}
interface ImageFifo {
    readonly type: 'fifo';
    readonly mode: number;
}
type ImageNode = ImageDirectory | ImageFile | ImageSymlink | ImageFifo;
/** What a root file system starts with. Once built it never changes, so any number of targets share one. */
interface Image$1 {
    readonly root: ImageDirectory;
    readonly bytes: number;
    readonly nodes: number;
}

type FileType = 'file' | 'directory' | 'symlink' | 'character' | 'block' | 'fifo';
interface DeviceNumber {
    readonly major: number;
    readonly minor: number;
}
interface Attributes {
    /** The permission bits alone. */
    mode: number;
    uid: number;
    gid: number;
    accessedMs: number;
    modifiedMs: number;
    changedMs: number;
}
interface Stat extends Readonly<Attributes> {
    readonly type: FileType;
    readonly size: number;
    readonly links: number;
    /** Unique within its volume. */
    readonly inode: number;
    /** As `st_blocks`. IMFS leaves it 0. */
    readonly blocks: number;
    readonly deviceNumber?: DeviceNumber;
}
interface NewNode {
    readonly type: FileType;
    readonly mode: number;
    readonly uid: number;
    readonly gid: number;
    /** Where a symbolic link points. */
    readonly target?: string;
    readonly deviceNumber?: DeviceNumber;
}
/** The bytes of a regular file that is open. */
interface Content {
    readonly size: number;
    read(offset: number, count: number): Uint8Array;
    /** Writes all of it, or returns how much when the disk has filled up meanwhile. */
    write(offset: number, bytes: Uint8Array): number | void;
    /** What a bulk writer should wait for first, while the host is behind with earlier writes. */
    readonly backlog?: () => Promise<void> | undefined;
    truncate(size: number): void;
    /** Does a little of what has to come before any change. False when little or nothing is left. */
    readonly getReady?: () => boolean;
    /** Fills a little of the gap up to `end` with zeros. False when little or nothing is left. */
    fillTowards?(end: number): boolean;
    close(): void;
}
interface Usage {
    readonly totalBytes: number;
    readonly freeBytes: number;
    /** How many nodes it has, if it counts them. */
    readonly files?: number;
}
/** A name in a directory. */
interface Entry$1<Node = unknown> {
    readonly directory: Node;
    readonly name: string;
}
/**
 * One kind of file system, as RTEMS's table of operations. Paths, permissions and mounts are dealt
 * with above it, so a name here is never `.` or `..`, and a name to be made is known to be free.
 * Two nodes are the same file when they are `===`. A call that fails throws a `PosixError`.
 */
interface Volume<Node = unknown> {
    readonly root: Node;
    /** What is wrong with a volume that a write could make worse. Such a one is mounted read-only. */
    readonly damage?: string;
    stat(node: Node): Stat;
    lookup(directory: Node, name: string): Node | undefined;
    /** Where a directory other than the root is. */
    entryOf(directory: Node): Entry$1<Node>;
    list(directory: Node): string[];
    readLink(node: Node): string;
    create(entry: Entry$1<Node>, fresh: NewNode): Node;
    link(entry: Entry$1<Node>, node: Node): void;
    remove(entry: Entry$1<Node>, node: Node): void;
    rename(from: Entry$1<Node>, to: Entry$1<Node>, node: Node): void;
    setAttributes(node: Node, attributes: Partial<Attributes>): void;
    open(node: Node, writable: boolean): Content;
    usage(): Usage;
    unmount(): void;
}

/**
 * An endless run of bytes that holds only the pages written to. The rest reads as `base`, which is
 * shared and never changed, and past that as `blank`. A page is only as long as it has had to be.
 */
declare class SparseBytes {
    constructor(blank?: number, base?: Uint8Array);
    /** An upper bound on the memory that it holds. */
    get heldBytes(): number;
    read(offset: number, count: number): Uint8Array;
    write(offset: number, bytes: Uint8Array): void;
    /** Makes a range blank again, and gives back the pages that it covers. */
    erase(offset: number, count: number): void;
    /** The pages that were written to, each with its offset. They are views, good until the next change. */
    written(): Generator<[offset: number, bytes: Uint8Array]>;
}

/** A file, directory, link or device in memory. */
declare class Inode {
    readonly number: number;
    /** What it starts as. */
    readonly origin?: ImageNode | undefined;
    readonly type: FileType;
    readonly attributes: Attributes;
    readonly target?: string;
    readonly deviceNumber?: DeviceNumber;
    /** The bytes of a file, or of a symbolic link's target. */
    size: number;
    /** How many names it has. A directory has one, as in RTEMS. */
    links: number;
    opens: number;
    /** The name it was last given. A directory that was removed remembers where it was. */
    entry?: Entry$1<Inode>;
    /** A directory's entries, oldest first. Absent until they are first needed. */
    entries?: Map<string, Inode>;
    /** A driver made it, and will again at the next boot. */
    ownedByDriver: boolean;
    constructor(number: number, fresh: NewNode, timeMs: number, 
    /** What it starts as. */
    origin?: ImageNode | undefined);
    get bytes(): SparseBytes;
    markModified(timeMs: number): void;
}

interface Capacity {
    readonly bytes: number;
    /** What each name takes out of `bytes`. */
    readonly bytesPerNode: number;
}
/** Counts what files take up. A volume's count also goes to `shared`, the memory of the whole target. */
declare class Space {
    bytes: number;
    nodes: number;
    constructor(shared?: Space | undefined, capacity?: Capacity);
    get usedBytes(): number;
    get freeBytes(): number;
    /** Throws unless there is room for that much more. */
    require(bytes: number, nodes: number): void;
    /** Negative amounts give space back. */
    take(bytes: number, nodes: number): void;
}

/** Everything that can happen to a tree. `create` and `link` replace whatever had the name. */
type Change = {
    readonly node: Inode;
    readonly timeMs: number;
} & ({
    readonly kind: 'create' | 'link' | 'remove';
    readonly entry: Entry$1<Inode>;
} | {
    readonly kind: 'rename';
    readonly from: Entry$1<Inode>;
    readonly entry: Entry$1<Inode>;
} | {
    readonly kind: 'write';
    readonly offset: number;
    readonly data: Uint8Array;
} | {
    readonly kind: 'truncate';
    readonly size: number;
} | {
    readonly kind: 'attributes';
    readonly attributes: Partial<Attributes>;
});
/** The in-memory file system. It reads its image only as far as it is looked at, and never writes to it. */
declare class Imfs {
    readonly image: Image$1;
    readonly space: Space;
    readonly root: Inode;
    /** Told of each change before it is made, and may refuse it by throwing. */
    beforeChange?: (change: Change) => void;
    /** Does a little of what `beforeChange` would have to do for a file, and tells whether much is left. */
    getReady?: (node: Inode) => boolean;
    /** For the files that are opened from now on. */
    backlog?: Content['backlog'];
    constructor(clock: Clock, image: Image$1, space: Space);
    stat(node: Inode): Stat;
    lookup(directory: Inode, name: string): Inode | undefined;
    entryOf(directory: Inode): Entry$1<Inode>;
    list(directory: Inode): string[];
    readLink(node: Inode): string;
    create(entry: Entry$1<Inode>, fresh: NewNode): Inode;
    link(entry: Entry$1<Inode>, node: Inode): void;
    remove(entry: Entry$1<Inode>, node: Inode): void;
    rename(from: Entry$1<Inode>, entry: Entry$1<Inode>, node: Inode): void;
    setAttributes(node: Inode, attributes: Partial<Attributes>): void;
    open(node: Inode): Content;
    usage(): Usage;
    unmount(): void;
    /** A node that is in no directory yet. */
    newInode(fresh: NewNode, timeMs?: number, origin?: ImageNode): Inode;
    entriesOf(directory: Inode): Map<string, Inode>;
    /** From now until `thaw`, `frozenEntriesOf` shows the directories as they are at this moment. */
    freeze(): void;
    frozenEntriesOf(directory: Inode): ReadonlyMap<string, Inode>;
    thaw(): void;
    /** Makes a change with no checks, and without telling `beforeChange`. */
    apply(change: Change): void;
    /** Counts links and space afresh. Replayed changes can drop a whole directory, or leave a node with no name. */
    recount(): void;
}

/** A node, and the mounted volume that it is on. */
interface Location {
    readonly mount: Mount;
    readonly node: unknown;
}
/** A line of the mount table. */
interface MountOptions {
    readonly type: string;
    /** The device, as it was named. */
    readonly source?: string;
    /** The mount point, as it was named. */
    readonly target: string;
    readonly readOnly: boolean;
}
declare class Mount {
    readonly volume: Volume;
    readonly options: MountOptions;
    /** The directory that it covers. The root file system has none. */
    readonly point?: Location | undefined;
    readonly root: Location;
    /** The volumes mounted on this one, by the directory that each covers. */
    readonly children: Map<unknown, Mount>;
    /** How many open files, working directories and root directories are on it. */
    users: number;
    constructor(volume: Volume, options: MountOptions, 
    /** The directory that it covers. The root file system has none. */
    point?: Location | undefined);
}

/** As `fopen`, with `c` to write a file in place, making it if it is missing. */
declare const openModes: {
    readonly r: {
        readonly readable: true;
        readonly writable: false;
    };
    readonly w: {
        readonly readable: false;
        readonly writable: true;
        readonly creates: true;
        readonly truncates: true;
    };
    readonly a: {
        readonly readable: false;
        readonly writable: true;
        readonly creates: true;
        readonly append: true;
    };
    readonly c: {
        readonly readable: false;
        readonly writable: true;
        readonly creates: true;
    };
};
type OpenMode = keyof typeof openModes;
/** What an open file needs of whoever opened it. */
interface FileOwner {
    closed(file: OpenFile): void;
    /** Sees a job through that the caller cannot wait for. */
    finishLater(job: Job): void;
    awaitHost?(promise: Promise<void>): Job;
}
/** A file descriptor. Reads and writes yield by themselves, so a loop over them can be interrupted. */
declare class OpenFile {
    readonly path: string;
    readonly flags: OpenFlags;
    readonly location: Location;
    position: number;
    readonly device: Device | undefined;
    constructor(path: string, flags: OpenFlags, location: Location, backing: Content | Device, owner: FileOwner);
    /** The flags in the letters of `openModes`, with `r+` for both directions. */
    get mode(): OpenMode | 'r+';
    /** Undefined for a stream. */
    get size(): number | undefined;
    /** Lets the device do its part of opening, which may wait. The first transfer does so if nobody has. */
    connect(): Job;
    /** Up to `count` bytes, and none at the end. */
    read(count?: number): Job<Uint8Array>;
    /** Writes all of it, or throws. */
    write(data: string | Uint8Array): Job;
    /** One call of C's `write`. Returns how many bytes were taken, which for a device may be fewer. */
    writeOnce(bytes: Uint8Array): Job<number>;
    ioctl(request: number, argumentAddress: number): Job<number>;
    readiness(): Readiness;
    /** To wait on several files, notify one signal from each, and ask `readiness` again on waking. */
    onReadinessChange(listener: () => void): Unsubscribe;
    seek(position: number): void;
    /** Does nothing to a device. */
    truncate(size: number): void;
    /** As `truncate`, but yields while there is much to do. */
    truncateWaiting(size: number): Job;
    /** Never waits: a device that has to goes on closing by itself. May be called again. */
    close(): void;
    /** As `close`, but waits for the device, and throws if that fails. The file is closed either way. */
    closeWaiting(): Job;
}

interface FileSystemOptions {
    /** `CONFIGURE_MAXIMUM_FILE_DESCRIPTORS`. A session's terminal takes none. */
    readonly maxOpenFiles?: number;
    /** The kernel. Without one there are no FIFOs, and no device may wait as it closes. */
    readonly waits?: Waits;
    /** Called with the root volume while it is still exactly the image. */
    readonly restore?: (root: Imfs) => void;
}
/** What all of a target's sessions share: the mount table, the drivers behind /dev and the open files. */
declare class FileTables {
    readonly clock: Clock;
    /** What the volumes that live in memory hold between them. */
    readonly memory: Space;
    /** The root file system first. */
    readonly mounts: Mount[];
    readonly openFiles: Set<OpenFile>;
    readonly maxOpenFiles: number;
    readonly waits?: Waits;
    /** The I/O manager's drivers. They come first for a character node that `mknod` made. */
    applicationDriver?: (number: DeviceNumber) => Device | undefined;
    constructor(clock: Clock, image: Image$1, options?: FileSystemOptions);
    get root(): Location;
    /** Makes the directories on the way. It takes the place of a file, but not of another driver's device. */
    addDevice(path: string, device: Device, mode?: number): void;
    /** Does nothing when a user has removed it already. */
    removeDevice(path: string): void;
    driverOf(number: DeviceNumber | undefined): Device | undefined;
    /** What opening a device node leads to. */
    deviceBehind({ mount, node }: Location, { type, deviceNumber }: Stat): Device | undefined;
    /** `path` is how those who wait for it are described. */
    fifoAt({ node }: Location, path: string): Fifo;
    /** Lets a device finish closing after its file has gone. Nobody is left to hear of a failure. */
    finishLater(closing: Job): void;
    /** Lets a driver go once its device has lost its last name. */
    nameRemoved({ mount, node }: Location): void;
    /** Makes a directory of the root file system, and those above it, as part of booting. */
    makeMountPoint(path: string): Location;
    mount(point: Location, volume: Volume, options: MountOptions): void;
    unmount(mount: Mount): void;
    /** Lets go of the disks and the host's files, as at a reset. */
    close(): void;
}

interface Credentials {
    readonly uid: number;
    readonly gid: number;
    /** Supplementary groups. */
    readonly groups: readonly number[];
}

/** Where a path leads: the last name in it, the directory that was searched for it, and what is there. */
interface Resolved {
    readonly directory: Location;
    readonly name: string;
    /** Absent when only the last name is missing. */
    readonly location?: Location;
}

/** The files as one session sees them: who it is, where it is, and the calls that only look. */
declare class FileView {
    readonly fileSystem: FileTables;
    uid: number;
    gid: number;
    groups: readonly number[];
    protected root: Location;
    protected directory: Location;
    constructor(fileSystem: FileTables);
    get cwd(): string;
    chdir(to: string | OpenFile): void;
    /** As in RTEMS, root finds the path from the real root, and so can leave again. No other user can. */
    chroot(path: string): void;
    stat(path: string): Stat;
    /** As `stat`, but of a symbolic link itself. */
    lstat(path: string): Stat;
    /** As `stat` or `lstat`, with nothing in place of an error. */
    tryStat(path: string, follow?: boolean): Stat | undefined;
    exists(path: string): boolean;
    /** What a path leads to, if anything: for telling whether two paths are one file. */
    locate(path: string, follow?: boolean): Location | undefined;
    /** Throws unless the user has all of `access`, a sum of `READ`, `WRITE` and `EXECUTE`. */
    access(path: string, access: number): void;
    /** The absolute path of a file, with no links or dots in it. */
    realPath(path: string): string;
    /** The names in a directory, in the volume's own order and without `.` and `..`. */
    list(path: string): string[];
    readLink(path: string): string;
    /** The device that a path names, which the user must be allowed to read and write. Nothing for any other file. */
    deviceAt(path: string, access?: number): Device | undefined;
    protected moveTo(root: Location, directory: Location): void;
    protected resolve(path: string, follow: boolean): Resolved;
    protected find(file: string | OpenFile, follow?: boolean): Location;
    protected findDirectory(path: string, access: number): Location;
    /** As `stat`, for what is known by its place, such as an open file. */
    statOf({ mount, node }: Location): Stat;
    protected deviceOf(location: Location, stat: Stat): Device | undefined;
}

interface OpenOptions {
    /** The mode of a file that has to be made, before the umask. */
    readonly mode?: number;
    /** The shell opens it for itself, so it takes none of the configured descriptors. */
    readonly uncounted?: boolean;
    /** `release` leaves it open, as a C program's descriptors belong to no one task. */
    readonly outlivesContext?: boolean;
}
interface ReadOptions extends OpenOptions {
    /** Hears how many bytes are about to be held, and may refuse by throwing. */
    readonly onGrowth?: (bytes: number) => void;
}
/**
 * A session's view, with the system calls that open and change files. They follow RTEMS where that
 * differs from POSIX, and fail with a `PosixError` that names the path.
 */
declare class FileContext extends FileView {
    umask: number;
    /** The same user in the same place, to be released by itself. */
    clone(): FileContext;
    /** Closes its files, and stops keeping a volume busy. */
    release(): void;
    mkdir(path: string, mode?: number): void;
    /** For `addDevice`: the whole path of a new name. Nothing unless the user may make it, on the root file system. */
    pathFromRealRoot(path: string): string | undefined;
    mknod(path: string, type: 'character' | 'block', mode: number, deviceNumber: DeviceNumber): void;
    mkfifo(path: string, mode?: number): void;
    /** The ends of a FIFO that keeps no name. As in RTEMS it is made in /tmp, which is made too if need be. */
    pipe(): Job<[reading: OpenFile, writing: OpenFile]>;
    symlink(target: string, path: string): void;
    link(existing: string, path: string): void;
    /** As in RTEMS, it replaces nothing: `to` must not exist. */
    rename(from: string, to: string): void;
    /** As in RTEMS, it removes an empty directory too. */
    unlink(path: string): void;
    rmdir(path: string): void;
    chmod(path: string, mode: number): void;
    /** Changes the mode, owner or times. Only the owner and root may, but the times also whoever may write. */
    setAttributes(file: string | OpenFile, attributes: Partial<Attributes>, { follow }?: {
        follow?: boolean | undefined;
    }): void;
    /**
     * Never waits: a device or a FIFO does its part of opening at the first transfer. Commands give a
     * mode. Programs give flags, and get RTEMS's own rules on directories and on truncating.
     */
    open(path: string, how?: OpenMode | OpenFlags, options?: OpenOptions): OpenFile;
    /** As `open`, but waits until a device is ready, or until a FIFO has its other end. */
    openWaiting(path: string, how?: OpenMode | OpenFlags, options?: OpenOptions): Job<OpenFile>;
    /** `dup` as in RTEMS: the same file opened again, with a position of its own. A FIFO does not wait. */
    reopen({ path, flags, location, device }: OpenFile, options?: OpenOptions): Job<OpenFile>;
    readFile(path: string, maxBytes?: number, options?: ReadOptions): Job<Uint8Array>;
    readText(path: string, maxBytes?: number, options?: OpenOptions): Job<string>;
    writeFile(path: string, data: string | Uint8Array, options?: OpenOptions): Job;
    /** Takes charge of the volume, even when it fails. */
    mount(volume: Volume, options: MountOptions): void;
    unmount(path: string): void;
}

/** The files of one boot. Each session or task works on them through a context of its own. */
declare class FileSystem extends FileTables {
    /** A view for root, at `/`. */
    context(): FileContext;
}

interface LogLine {
    readonly tick: number;
    /** The task or handler that printed it. */
    readonly source: string;
    readonly text: string;
}
/** What tasks and interrupt handlers print. It is kept here so that it breaks into nobody's prompt. */
declare class Log {
    readonly lines: Ring<LogLine>;
    readonly added: Emitter<LogLine>;
    constructor(now: () => number);
    add(source: string, text: string): void;
    /** Cuts a stream of output into lines of bounded length. `flush` ends an unfinished one. */
    writer(source: string): {
        write(data: string | Uint8Array): void;
        flush(): void;
    };
}

/** All that a target stores and that outlives a reset. */
interface Storage {
    readonly store: NonVolatileStore;
    /** Gives the files of a new boot, and closes those of the one before. */
    createFileSystem(clock: Clock, options?: Omit<FileSystemOptions, 'restore'>): FileSystem;
    close(): void;
}

/** What every boot of one machine starts from. */
interface Blueprint {
    readonly tree: DeviceTree;
    readonly configuration: Configuration;
    readonly storage: Storage;
    readonly bootargs: string;
    readonly kernelOptions?: KernelOptions;
    readonly extraDrivers?: readonly PluginModel[];
    readonly waveSink?: WaveSink;
}
/** One boot of a board, from power-on to reset: its clock, kernel, files and hardware. */
declare class Target {
    readonly clock: Clock;
    readonly configuration: Configuration;
    readonly bootargs: string;
    readonly kernel: Kernel;
    readonly fileSystem: FileSystem;
    readonly board: Bsp;
    readonly log: Log;
    /** A bug: a command, a task or an alarm threw what nobody expected. */
    readonly failed: Emitter<unknown>;
    constructor({ tree, configuration, storage, bootargs, kernelOptions, extraDrivers, waveSink }: Blueprint);
    /** State that a family of commands keeps for this boot. `make` runs once, and is also the key. */
    part<Part>(make: (target: Target) => Part): Part;
}

/** A number of bytes that many holders share, so that what each may hold does not multiply by their count. */
declare class Budget {
    freeBytes: number;
    constructor(freeBytes: number);
}
/** One holder's part of a budget. */
declare class Lease {
    constructor(budget: Budget);
    /** False, with nothing changed, when the budget has too little left. */
    tryResize(bytes: number): boolean;
}

/** Counts a large buffer of a command against what the commands of all sessions may hold together. */
declare class BufferLease extends Lease {
    resize(bytes: number): void;
}
/** The leases of one shell. Its commands nest, so each gives back those that were taken since it began. */
declare class Buffers {
    constructor(budget: Budget);
    get count(): number;
    /** It lasts until the command ends, or else until the shell is released. */
    lease(bytes?: number): BufferLease;
    releaseFrom(count: number): void;
}

/** A name in the table. `cmdchmod` and `cmdchown` change its permissions. */
interface Entry {
    readonly name: string;
    readonly command: Command;
    readonly mode: number;
    readonly uid: number;
    readonly gid: number;
}
interface User {
    readonly uid: number;
    readonly gid: number;
}
type Permissions = Pick<Entry, 'mode' | 'uid' | 'gid'>;
/** One target's commands: a list that targets share, under this target's aliases and permissions. */
declare class CommandTable {
    constructor(commands: readonly Command[]);
    find(name: string): Entry | undefined;
    /** Finds only what the user may see. */
    findFor(user: User, name: string): Entry | undefined;
    visibleTo(user: User): Entry[];
    all(): Entry[];
    /** Adds an entry for this boot, in place of any of that name. */
    put(entry: Entry): void;
    remove(name: string): void;
    get isFull(): boolean;
    /** False when `name` is unknown, `alias` is taken or there are too many. */
    addAlias(name: string, alias: string, strict?: boolean): boolean;
    change(entry: Entry, changes: Partial<Permissions>): void;
}

/** All that a transport can do to a session. */
type SessionInput = readonly ['keys', Buffer | string] | readonly ['resize', columns: number, rows: number] | readonly ['terminal', type: string] | readonly ['interrupt' | 'drained' | 'end' | 'close'];
interface InputTaker {
    take(input: SessionInput): void;
}
/** What the shells get from outside the target. A capture stands in between, and a replay in its place. */
interface ShellHost {
    pass(session: InputTaker, input: SessionInput): void;
    /** A delay in real time. Returns what cancels it. */
    after(delayMs: number, fire: () => void): () => void;
    /** Runs the check of a password. */
    judge(check: Job<boolean>): Job<boolean>;
}

/** A board on the desk. It outlives resets, each of which gives it a new `target`. */
declare class Machine {
    readonly pacer: Pacer;
    /** The running target is about to go, by a reset or for good. */
    readonly halting: Emitter<void>;
    /** A reset has made this new target. */
    readonly booted: Emitter<Target>;
    readonly closed: Emitter<void>;
    /** A bug, in any boot. */
    readonly failed: Emitter<unknown>;
    /** Set by a replay, which knows when each request was carried out. */
    takeRequest?: (what: 'reset' | 'close') => void;
    constructor(blueprint: Blueprint, clockMode: ClockMode);
    get target(): Target;
    get isOpen(): boolean;
    /** All input from the host touches the target in here. */
    enter<Result>(action: () => Result): Result;
    /** Resolves once nothing more can happen without input or the wall clock. */
    idle(): Promise<void>;
    /** Runs a job for the host, as a driver's thread would. */
    call<Result>(start: (target: Target) => Job<Result>): Promise<Result>;
    /** For a command, which cannot pull the kernel away under itself: the host does it when it next runs. */
    requestSoon(what: 'reset' | 'close'): void;
    /** Changes what the next reset boots, as a new program in its flash would. */
    reprogram({ configuration, kernelOptions }: Pick<Blueprint, 'configuration' | 'kernelOptions'>): void;
    reset(): void;
    close(): void;
}

/** One attempt to log in, from joining its client's queue to the verdict. */
interface Attempt {
    /** Its password may be checked. It is false again once the delay after a failure is over. */
    readonly hasTurn: boolean;
    /** Keeps the turn for the delay, whether or not the connection lasts that long. */
    fail(): void;
    leave(): void;
}
/**
 * Each client has one password checked at a time, and none for a while after a wrong one. So more
 * connections give it no more guesses, and no client waits for another.
 */
declare class LoginThrottle {
    constructor(after: ShellHost['after']);
    /** `changed` is called when the attempt gets or loses the turn later on. */
    join(client: unknown, changed: () => void): Attempt;
    close(): void;
}

interface Word {
    /** Without its quotes. */
    readonly text: string;
    readonly quoted: boolean;
    /** Where it stands in the line, quotes included. */
    readonly start: number;
    readonly end: number;
}

interface Redirection {
    readonly operator: '<' | '>' | '>>';
    readonly path: Word;
}
interface Stage {
    readonly words: Word[];
    readonly redirections: Redirection[];
}
interface Pipeline {
    /** What joins it to the pipeline before. */
    readonly after: ';' | '&&' | '||';
    readonly stages: Stage[];
    /** As written. */
    text: string;
    /** Its words, when it is one command with nothing to expand or redirect. */
    literal?: readonly string[];
}

/** A run of printable text, a control character such as `\r` or `\x01`, or an editing key. */
type Key = {
    readonly text: string;
} | {
    readonly name: string;
};

type Data = string | Uint8Array;
interface Output {
    /** Takes data at once, whether or not the far end is ready. */
    put(data: Data): void;
    /** Passes on what was put, and waits while the far end is behind. */
    drain(): Job;
    /** `drain` does nothing, so a hot path may leave it out. */
    readonly neverWaits?: boolean;
}
interface Input {
    /** Up to `count` bytes, and none at the end. */
    read(count: number): Job<Uint8Array>;
}

/** What a transport gives a session. */
interface Link {
    /** Sends output. False asks the session to hold back until its `drained` is called. */
    write(data: Data): boolean;
    /** The session is over. Output already written should still arrive. */
    close(): void;
    /** Asks the transport to stop reading, or to go on, as typed-ahead input piles up and is used. */
    holdInput?(hold: boolean): void;
}
/** A session's keyboard and screen, as its commands see them. */
declare class Terminal {
    /** The node in /dev. */
    readonly path: string;
    /** 0 until the far end tells. */
    columns: number;
    rows: number;
    /** The far end has reported a window, as a terminal does and a program on a socket or a pipe does not. */
    hasWindow: boolean;
    type?: string;
    /** A job waits for a key, and every key so far has been used. */
    awaitsKey: boolean;
    keysTaken: number;
    /** A program has the whole screen and every key: Ctrl-C is one, and escape sequences come as they are. */
    fullScreen: boolean;
    /** What is typed now is a password. */
    readsSecret: boolean;
    /** Sees each write to the link, and whether the far end had room for more. */
    sent?: (data: Data, hadRoom: boolean) => void;
    /** All that is put. */
    readonly printed: Emitter<Data>;
    constructor(waits: Waits, link: Link, 
    /** The node in /dev. */
    path: string, 
    /** Called when there is output to flush. */
    onOutput: (terminal: Terminal) => void, 
    /** Its part of what all sessions may type ahead. */
    typedAhead: Lease);
    /** Goes on with the kernel of a new boot. */
    moveTo(waits: Waits): void;
    /** The far end is behind with what it has been sent. */
    get isCongested(): boolean;
    /** Nothing more will be typed. */
    get hasEnded(): boolean;
    put(data: Data): void;
    /** Shows something that a recording of the session leaves out. */
    aside(data: Data): void;
    /** For a writer that cannot wait: as with a UART, what nobody reads is lost. */
    offer(data: Data): void;
    drain(): Job;
    /** Sends what has built up in one write, so that an echo, its answer and the prompt share a packet. */
    flush(): void;
    drained(): void;
    receive(data: Buffer | string): void;
    resize(columns: number, rows: number): void;
    discardInput(): void;
    endInput(): void;
    /** A key that has already been typed. */
    pollKey(): Key | undefined;
    /** Takes Enter, if that has been typed next. */
    pollEnter(): boolean;
    /** The next key, or nothing when the input has ended. */
    readKey(): Job<Key | undefined>;
    /** Standard input: a line at a time, echoed, until Ctrl-D. */
    read(count: number): Job<Uint8Array>;
}

/** A session's loop of prompt, line and command. */
declare class Dialogue {
    /** A reset that keeps the session gives it a new one. */
    shell: Shell;
    /** The first word of the prompt. */
    name: string;
    /** A line was entered, at this prompt. */
    readonly lineStarted: Emitter<{
        readonly prompt: string;
        readonly line: string;
    }>;
    /** That line has finished, with this status. Its output has been put, and the next prompt has not. */
    readonly lineDone: Emitter<number>;
    /** The line that is running. */
    line?: string;
    constructor(
    /** A reset that keeps the session gives it a new one. */
    shell: Shell, terminal: Terminal, 
    /** The first word of the prompt. */
    name: string);
    /** Until `exit`, or the end of the input. */
    run(): Job;
    /**
     * Gives prompts from inside a running command, such as one that has stopped at a breakpoint. The line that
     * ends it is done only when that command is.
     */
    interlude(isOver: () => boolean): Job;
    /** A line is being typed or run. */
    get isUnderWay(): boolean;
    /** Whether it waits at the prompt of an interlude that is over. */
    get promptsInVain(): boolean;
    /** Shows text that belongs to no command, above the prompt if there is one. */
    announce(text: string): void;
    /** The thread has gone, and another will go on from here. */
    suspend(): void;
}

/** Decides on a name and a password, and makes the shell that user's. */
type LoginCheck = (shell: Shell, name: string, password: string) => Job<boolean>;

interface SessionOptions$1 {
    /** `telnet` has the prompt TLNT. `console` is on /dev/console, and every other kind on a pty. */
    readonly kind: 'telnet' | 'raw' | 'console' | 'local';
    /** Where it comes from, for `who`. */
    readonly peer?: string;
    /** The client's network address. Failed logins slow all connections from it. */
    readonly address?: string;
    /** False for someone who needs no login because they started the target. */
    readonly login?: boolean;
}
/** What an application has asked for, when it starts a shell on the console or a telnet server. */
interface StartedShell {
    readonly promptName?: string;
    readonly checkLogin?: LoginCheck;
    /** Runs in place of the shell, and may call `converse`. False leaves the session to the shell after all. */
    serve?(session: Session$1): Job<boolean>;
}
/** One person or program at a terminal: a task that logs in, edits lines and runs them. */
declare class Session$1 {
    readonly options: SessionOptions$1;
    readonly terminal: Terminal;
    readonly dialogue: Dialogue;
    readonly closed: Emitter<void>;
    thread: Thread;
    startedMs: number;
    /** Nothing until the login has passed. */
    user?: string;
    constructor(service: ShellService, link: Link, options: SessionOptions$1, names: {
        readonly task: string;
        readonly device: string;
    });
    get isOpen(): boolean;
    get shell(): Shell;
    /** The line that is running. */
    get line(): string | undefined;
    /** Takes what was typed. Ctrl-C acts at once, ahead of any input that is still waiting. */
    receive(data: Buffer | string): void;
    interrupt(): void;
    resize(columns: number, rows: number): void;
    setTerminalType(name: string): void;
    /** The link can take output again. */
    drained(): void;
    /** No more will be typed. The session ends when it has run what it has. */
    endInput(): void;
    /** Ends the session now: it leaves its wait queues, releases its mutexes and frees its task. */
    close(): void;
    /** The one way in from outside. The methods above lead here, by way of the shells' host. */
    take(input: SessionInput): void;
    /** See `Dialogue.interlude`. It is for the session's own thread. */
    interlude(isOver: () => boolean): Job;
    /** Another session has ended the interlude, so this one stops waiting at its prompt. */
    endInterlude(): void;
    /** Gives up its thread before a reset, and keeps the rest. Returns what starts it again on the new target. */
    park(): () => void;
    /** Logs in, if `--login` or the application asks for that. False if it failed. */
    admit(ownCheck?: LoginCheck): Job<boolean>;
    /** The greeting, and then prompts until `exit` or the end of the input. */
    converse(promptName?: string): Job;
    logIn(check: LoginCheck): Job<boolean>;
}

interface ShellSettings {
    /** Called when a boot first needs one. */
    readonly commands: () => readonly Command[];
    readonly strict: boolean;
    readonly login: boolean;
    readonly promptName?: string;
    /** What each boot prints on the console first. */
    readonly greeting?: (target: Target) => string;
}
/** The shells of a machine: what they share, and who is connected. A reset starts it all afresh. */
declare class ShellService {
    readonly machine: Machine;
    readonly strict: boolean;
    readonly login: boolean;
    readonly promptName?: string;
    readonly sessions: Set<Session$1>;
    readonly opened: Emitter<Session$1>;
    /** A session's shell has come to `exit`, or to the end of its input. */
    readonly exited: Emitter<Session$1>;
    /** What the target writes to /dev/console. */
    readonly consoleOutput: Emitter<string | Uint8Array<ArrayBufferLike>>;
    readonly environment: Map<string, string>;
    readonly parsedLines: Map<string, readonly Pipeline[]>;
    readonly typedAhead: Budget;
    readonly loginThrottle: LoginThrottle;
    readonly aboutToFlush: Emitter<void>;
    host: ShellHost;
    /** The sessions are being ended by a reset or a shutdown. */
    isHalting: boolean;
    commandBuffers: Budget;
    /** The present boot's /dev/console. */
    console: Output;
    /** What the application of this boot has started. Every session but telnet's counts as the console. */
    started: {
        console?: StartedShell;
        telnet?: StartedShell;
    };
    constructor(machine: Machine, settings: ShellSettings);
    get target(): Target;
    get commands(): CommandTable;
    readonly flushSoon: (terminal: Terminal) => void;
    /** Sends what the terminals have built up. */
    flush(): void;
    /** The last step of a boot: /dev/console, and the start-up script if there is one. */
    start(): void;
    /** Boots again. Each session stays connected, and its running command ends as at Ctrl-C. */
    resetKeepingSessions(): void;
    /** Shows lines to everyone who is logged in, without spoiling what they are typing. */
    announce(text: string): void;
    /** What stands in the way of logins, if they are asked for. */
    loginWarnings(): Promise<string[]>;
    /** For the host's own look at a few small files. It takes no step of the kernel, which a capture would miss. */
    readAtOnce<Result>(read: (files: FileContext) => Job<Result>): Result;
    open(link: Link, options: SessionOptions$1): Session$1;
    /** Runs a job in a root session that has no terminal. Without a name it takes the next of `TNTa`, `TNTb`. */
    runDetached(name: string | undefined, output: Output, body: (shell: Shell) => Job): Thread;
}

/** What the last command gave besides its status. */
interface Outcome {
    value?: string;
    /** What it threw. */
    error?: unknown;
}
interface FinishedCommand extends Readonly<Outcome> {
    /** As written. */
    readonly text: string;
    readonly status: number;
}
interface ShellSetup {
    readonly service: ShellService;
    readonly files: FileContext;
    readonly stdin: Input;
    readonly stdout: Output;
    readonly stderr: Output;
    /** Absent in a task and in `virtems run`. */
    readonly terminal?: Terminal;
    /** How many scripts enclose this shell. */
    readonly depth?: number;
    readonly running?: Shell['running'];
    readonly ownObjects?: WeakSet<object>;
    /** Lets tasks run after each line, as a session does. */
    readonly settles?: boolean;
}
/** Runs command lines for a session, a script or a task. It is also all that a command sees of the world. */
declare class Shell {
    readonly service: ShellService;
    readonly target: Target;
    readonly files: FileContext;
    readonly commandDone: Emitter<FinishedCommand>;
    readonly buffers: Buffers;
    /** Shared with its scripts and pipelines, which all run on one stack of the host. */
    readonly running: {
        commands: number;
    };
    /** Pipes and redirections leave it alone. */
    readonly stderr: Output;
    stdin: Input;
    stdout: Output;
    /** `$?` */
    status: number;
    outcome: Outcome;
    /** Set by `exit`: this shell runs nothing more. */
    exiting: boolean;
    stopOnFailure: boolean;
    /** How many lines had no command to run. */
    idleLines: number;
    /** Set by `local`: the kernel objects that this script has created, and the only ones that its names find. */
    ownObjects: WeakSet<object> | undefined;
    constructor(setup: ShellSetup);
    get kernel(): Kernel;
    get board(): Target['board'];
    get commands(): CommandTable;
    /** Shared by every shell of the target, as in RTEMS. */
    get environment(): Map<string, string>;
    get strict(): boolean;
    get settles(): boolean;
    get terminal(): Terminal | undefined;
    /** Output goes to a person's screen, so escape sequences are in order. */
    get toTerminal(): boolean;
    get columns(): number;
    get rows(): number;
    print(data: Data): void;
    println(line?: string): void;
    printLines(lines: Iterable<string>): void;
    /** Prints a line on standard error, where a name that it quotes must not steer the screen. */
    warn(line: string): void;
    /** A name as it should be printed: on a screen its control characters are escaped, and in a file kept. */
    shown(name: string): string;
    get inScript(): boolean;
    /** The command was typed by a person: at a terminal that has a window, and not in a script. */
    get showsHints(): boolean;
    /** Gives advice to a person at a terminal. Scripts, transcripts and `--strict` never see it. */
    hint(advice: string | undefined): void;
    /** Prints a directive's value, and keeps it for `trace calls`. */
    value(value: string | number): void;
    /** Prints, and waits while the reader is behind. Endless and bulky output goes this way. */
    write(data: Data): Job;
    /** As `write`, for a listing that may be long. */
    writeLines(lines: Iterable<string>): Job;
    /** Up to `count` bytes of standard input, and none at its end. */
    read(count: number): Job<Uint8Array>;
    /** Reads a whole file, which counts among the buffers until the command ends. */
    readFile(path: string, maxBytes?: number, options?: OpenOptions): Job<Uint8Array>;
    readText(path: string, maxBytes?: number, options?: OpenOptions): Job<string>;
    /** Prints a line for each event until Ctrl-C, or until `count` are shown. `format` may skip one. */
    follow<Event>(events: Emitter<Event>, format: (event: Event) => string | undefined, { count, description }?: {
        count?: number;
        description?: string;
    }): Job;
    /** Runs one command from words that need no more parsing, and returns its status. */
    invoke(words: readonly string[]): Job<number>;
    /** Runs a line, and returns its last status. `origin` names the line in a syntax error. */
    execute(line: string, origin?: string): Job<number>;
    executeScript(text: string, file: string, beforeLine?: (line: string) => Job): Job<number>;
    /** A shell for a task or an interrupt: this directory and user, and output to the log. Release it after. */
    fork(logName: string): Shell;
    /** A shell for a script, whose changes of directory stay its own. Release it after. */
    nest(stdout?: Output): Shell;
    /** This shell, as one command of a pipeline sees it. */
    withStreams(streams: {
        stdin?: Input;
        stdout?: Output;
    }): Shell;
    release(): void;
}

/** The headings of `help`. All but the last two are RTEMS's own. */
declare const TOPICS: readonly ["help", "misc", "files", "mem", "rtems", "monitor", "kernel", "hardware"];
type Topic = (typeof TOPICS)[number];
/** An exit status. Nothing means 0. */
type Status = number | void;
/** Offers words for Tab. `earlier` holds the operands already typed, and `partial` the one begun. */
type Completer = (shell: Shell, earlier: readonly string[], partial?: string) => Iterable<string>;
/** A command or a subcommand. Parsing, help, completion and usage errors all come from this. */
interface Action {
    readonly name: string;
    /** One short line, in lower case with no full stop. */
    readonly summary: string;
    /**
     * The operands, such as `BUS ADDRESS [COUNT]`, `PIN in|out` or `BUS BYTE...`. It sets how many there
     * may be, and names them for `Arguments`. Lower-case alternatives are checked and completed.
     */
    readonly usage?: string;
    /** Each option's form and its help: `'-w'`, `'-C CEILING'`, `'--loop[=N]'`, `'-s, --speed HZ'`. */
    readonly options?: Readonly<Record<string, string>>;
    /** The handler reads `args.words` itself, because RTEMS's own parsing and messages must be kept. */
    readonly raw?: boolean;
    /** It is an application's: `summary` is its usage text and all of its help, and `--help` is its own to read. */
    readonly foreign?: boolean;
    readonly details?: string;
    readonly examples?: readonly string[];
    /** Completers by operand name. FILE, DIR, PATH, SOURCE and TARGET complete as paths by default. */
    readonly complete?: Readonly<Record<string, Completer>>;
    /** The stock RTEMS shell has it, so `--strict` offers it. Subcommands say so for themselves. */
    readonly stock?: boolean;
    readonly subcommands?: readonly Action[];
    /**
     * Fails by throwing a `UserError`, which prints as `NAME: message`, or by returning a status.
     * Beside `subcommands`, it runs when the first word names none of them.
     */
    run?(shell: Shell, args: Arguments): Job<Status> | Status;
}
interface Command extends Action {
    /** An application names topics of its own. */
    readonly topic: Topic | (string & {});
    /** It is newer than users' aliases and scripts, so outside `--strict` one of the same name wins. */
    readonly givesWay?: boolean;
    readonly aliases?: readonly string[];
    /** Who may see and run it, as `cmdls` shows. RTEMS's default is 0o500: root alone. */
    readonly mode?: number;
}

/** What a plug-in file exports by default. Each kind is declared just as the built-in ones are. */
interface Plugin {
    readonly commands?: readonly Command[];
    readonly drivers?: readonly PluginModel[];
    readonly schedulers?: readonly SchedulerAlgorithm[];
    readonly extensions?: readonly ExtensionSet[];
}
/** Gives a plug-in its type, so that an editor can check and complete it. */
declare function definePlugin(plugin: Plugin): Plugin;

/** One value or several. */
type Many<Value> = Value | readonly Value[];
/** What every way of booting a target takes. The names are those of the command line's options. */
interface TargetOptions {
    /** `samv71` (the default), `imxrt`, `pc`, or a device tree file. */
    readonly board?: string;
    readonly overlay?: Many<string>;
    /** A folder or a tar archive to be the root file system. It is copied in and never written. */
    readonly image?: string;
    /** Host folders, each as `HOST:TARGET[:rw]`. */
    readonly mount?: Many<string>;
    /** A host disk image to be /dev/sda. */
    readonly disk?: string;
    /** A folder that keeps files, EEPROM and flash between runs. */
    readonly state?: string;
    /** Your application: C and C++ sources, objects and archives, or one that is built. */
    readonly app?: Many<string>;
    /** More flags for the application's compiler, such as `-O0 -std=c11`. */
    readonly cflags?: Many<string>;
    /** How many steps of C make a second of the target's time: a number, or one such as `300M`. */
    readonly speed?: number | string;
    /** Check the application's memory, arithmetic and directives as it runs. */
    readonly sanitize?: boolean;
    /** A file for the application's line coverage, as lcov. */
    readonly coverage?: string;
    /** A token from `virtems explore`: the run follows that schedule. */
    readonly schedule?: string;
    /** The text of the script that the schedule was found with, and that the caller is about to run. */
    readonly scheduledScript?: string;
    /** An RTEMS configuration: a C file, a header or a configuration.ini. */
    readonly config?: string;
    /** As `-D`: `NAME` or `NAME=VALUE`, or an object of values. */
    readonly define?: Many<string> | Readonly<Record<string, string | number>>;
    /** As `-I`: folders for `#include`. */
    readonly include?: Many<string>;
    /** `fast` by default. */
    readonly clock?: ClockMode | `${number}`;
    /** Ask each session for a user and password from /etc/passwd. */
    readonly login?: boolean;
    /** Offer only the commands and syntax of the stock RTEMS shell. */
    readonly strict?: boolean;
    /** The first word of the prompt. */
    readonly prompt?: string;
    readonly bootargs?: string;
    /** Plug-in files, or plug-ins themselves. */
    readonly plugin?: Many<string | Plugin>;
    /** A file for the waveform of the whole run. */
    readonly vcd?: string;
    /** Takes warnings about the files above, which otherwise go to standard error. */
    readonly warn?: (message: string) => void;
}

/** Each error's number and what `strerror` says of it on RTEMS, whose C library is Newlib. Numbers that it has no text for are left out. */
declare const errors: {
    readonly EPERM: readonly [1, "Not owner"];
    readonly ENOENT: readonly [2, "No such file or directory"];
    readonly ESRCH: readonly [3, "No such process"];
    readonly EINTR: readonly [4, "Interrupted system call"];
    readonly EIO: readonly [5, "I/O error"];
    readonly ENXIO: readonly [6, "No such device or address"];
    readonly E2BIG: readonly [7, "Arg list too long"];
    readonly ENOEXEC: readonly [8, "Exec format error"];
    readonly EBADF: readonly [9, "Bad file number"];
    readonly ECHILD: readonly [10, "No children"];
    readonly EAGAIN: readonly [11, "No more processes"];
    readonly ENOMEM: readonly [12, "Not enough space"];
    readonly EACCES: readonly [13, "Permission denied"];
    readonly EFAULT: readonly [14, "Bad address"];
    readonly EBUSY: readonly [16, "Device or resource busy"];
    readonly EEXIST: readonly [17, "File exists"];
    readonly EXDEV: readonly [18, "Cross-device link"];
    readonly ENODEV: readonly [19, "No such device"];
    readonly ENOTDIR: readonly [20, "Not a directory"];
    readonly EISDIR: readonly [21, "Is a directory"];
    readonly EINVAL: readonly [22, "Invalid argument"];
    readonly ENFILE: readonly [23, "Too many open files in system"];
    readonly EMFILE: readonly [24, "File descriptor value too large"];
    readonly ENOTTY: readonly [25, "Not a character device"];
    readonly ETXTBSY: readonly [26, "Text file busy"];
    readonly EFBIG: readonly [27, "File too large"];
    readonly ENOSPC: readonly [28, "No space left on device"];
    readonly ESPIPE: readonly [29, "Illegal seek"];
    readonly EROFS: readonly [30, "Read-only file system"];
    readonly EMLINK: readonly [31, "Too many links"];
    readonly EPIPE: readonly [32, "Broken pipe"];
    readonly EDOM: readonly [33, "Mathematics argument out of domain of function"];
    readonly ERANGE: readonly [34, "Result too large"];
    readonly ENOMSG: readonly [35, "No message of desired type"];
    readonly EIDRM: readonly [36, "Identifier removed"];
    readonly EDEADLK: readonly [45, "Deadlock"];
    readonly ENOLCK: readonly [46, "No lock"];
    readonly ENOSTR: readonly [60, "Not a stream"];
    readonly ENODATA: readonly [61, "No data"];
    readonly ETIME: readonly [62, "Stream ioctl timeout"];
    readonly ENOSR: readonly [63, "No stream resources"];
    readonly ENOLINK: readonly [67, "Virtual circuit is gone"];
    readonly EPROTO: readonly [71, "Protocol error"];
    readonly EMULTIHOP: readonly [74, "Multihop attempted"];
    readonly EBADMSG: readonly [77, "Bad message"];
    readonly ENOSYS: readonly [88, "Function not implemented"];
    readonly ENOTEMPTY: readonly [90, "Directory not empty"];
    readonly ENAMETOOLONG: readonly [91, "File or path name too long"];
    readonly ELOOP: readonly [92, "Too many symbolic links"];
    readonly EOPNOTSUPP: readonly [95, "Operation not supported on socket"];
    readonly ECONNRESET: readonly [104, "Connection reset by peer"];
    readonly ENOBUFS: readonly [105, "No buffer space available"];
    readonly EAFNOSUPPORT: readonly [106, "Address family not supported by protocol family"];
    readonly EPROTOTYPE: readonly [107, "Protocol wrong type for socket"];
    readonly ENOTSOCK: readonly [108, "Socket operation on non-socket"];
    readonly ENOPROTOOPT: readonly [109, "Protocol not available"];
    readonly ECONNREFUSED: readonly [111, "Connection refused"];
    readonly EADDRINUSE: readonly [112, "Address already in use"];
    readonly ECONNABORTED: readonly [113, "Software caused connection abort"];
    readonly ENETDOWN: readonly [115, "Network interface is not configured"];
    readonly ETIMEDOUT: readonly [116, "Connection timed out"];
    readonly EHOSTDOWN: readonly [117, "Host is down"];
    readonly EHOSTUNREACH: readonly [118, "Host is unreachable"];
    readonly EINPROGRESS: readonly [119, "Connection already in progress"];
    readonly EALREADY: readonly [120, "Socket already connected"];
    readonly EDESTADDRREQ: readonly [121, "Destination address required"];
    readonly EMSGSIZE: readonly [122, "Message too long"];
    readonly EPROTONOSUPPORT: readonly [123, "Unknown protocol"];
    readonly EADDRNOTAVAIL: readonly [125, "Address not available"];
    readonly ENETRESET: readonly [126, "Connection aborted by network"];
    readonly EISCONN: readonly [127, "Socket is already connected"];
    readonly ENOTCONN: readonly [128, "Socket is not connected"];
    readonly ENOTSUP: readonly [134, "Not supported"];
    readonly EILSEQ: readonly [138, "Illegal byte sequence"];
    readonly EOVERFLOW: readonly [139, "Value too large for defined data type"];
    readonly ECANCELED: readonly [140, "Operation canceled"];
    readonly ENOTRECOVERABLE: readonly [141, "State not recoverable"];
    readonly EOWNERDEAD: readonly [142, "Previous owner died"];
};
type Errno = keyof typeof errors;
/** A failed system call. Its message is `SUBJECT: TEXT`, where the subject is usually a path. */
declare class PosixError extends UserError {
    readonly code: Errno;
    /** The `strerror` text alone. */
    readonly text: string;
    constructor(code: Errno, subject?: string);
}

/** Gives a chip its file, `BUS.NODE-N`, where N counts the nodes of that name on the bus. */
declare function addChipFile(chip: Component, device: Device): void;

/** Where a bus's chips sit: on a controller's own wires, or behind a switch on them. */
declare class I2cBranch {
    readonly wire: I2cWire;
    readonly segment: Segment$1;
    /** The number of the switch's channel that leads here. */
    readonly channel?: number | undefined;
    constructor(wire: I2cWire, segment?: Segment$1, 
    /** The number of the switch's channel that leads here. */
    channel?: number | undefined);
}

/** A bus's recursive mutex. A transfer takes no time, so none is needed until someone obtains the bus. */
declare class BusLock {
    /** Completes "waits for …". */
    description: string;
    constructor(waits: Waits, 
    /** Completes "waits for …". */
    description: string);
    get ownerName(): string | undefined;
    get heldByOther(): boolean;
    obtain(): Job;
    /** False when the caller does not hold it. */
    release(): boolean;
    whenFree<Result>(use: () => Result): Job<Result>;
    /** For a transfer that may wait, and so needs the bus all the while. */
    holding<Result>(use: () => Job<Result>): Job<Result>;
    /** Also sleeps while a chip is busy. Whoever has the bus meanwhile may make it busy again. */
    whenReady<Result extends object>(chip: {
        readonly busyNs: number;
    }, use: () => Result): Job<Result>;
}

interface Addressed {
    readonly address: number;
    /** It goes on from the message before, with no START and no address. */
    readonly continues?: boolean;
    /** A STOP follows it, though it is not the last. */
    readonly stops?: boolean;
    readonly ignoresNack?: boolean;
}
interface I2cWrite extends Addressed {
    readonly write: Iterable<number>;
}
interface I2cRead extends Addressed {
    readonly read: number;
    /** As in an SMBus block: the first byte is a count, and that many follow it before the `read` others. */
    readonly counted?: boolean;
}
/** Messages of one transfer are joined by repeated STARTs. */
type I2cMessage = I2cWrite | I2cRead;

/** How a child bus is reached through a switch. */
interface Channel$1 {
    readonly parent: I2cBus;
    readonly segment: Segment$1;
    /** Runs transfers with this channel connected. */
    connected<Result>(use: () => Result): Result;
}
interface Answer {
    readonly address: number;
    readonly names: readonly string[];
}
/** A bus as RTEMS's I2C framework offers it at /dev/i2c-N: transfers of messages, under a lock. */
declare class I2cBus {
    readonly component: Component;
    readonly kind = "character";
    readonly wire: I2cWire;
    /** A child bus shares the lock of the bus above it. */
    readonly lock: BusLock;
    readonly segment: Segment$1;
    /** With no `branch`, as when a plug-in makes a bus of its own, it brings the wires too. */
    constructor(component: Component, channel?: Channel$1 | undefined, branch?: I2cBranch);
    get path(): string;
    /** Gives the bytes of each read message. It waits while another thread has obtained the bus. */
    transfer(messages: readonly I2cMessage[]): Job<number[][]>;
    /** For a caller that has the bus already, or cannot wait for it. */
    transferNow(messages: readonly I2cMessage[]): number[][];
    probe(address: number): Job<boolean>;
    scan(addresses: readonly number[]): Job<Answer[]>;
    setClock(clockHz: number): Job;
    recover(): Job;
    /** With no ioctl to choose a chip, the file talks to address 0, as in RTEMS. */
    read(_offset: number, count: number): Job<Uint8Array>;
    write(_offset: number, bytes: Uint8Array): Job<number>;
    unlinked(): void;
}
/** Makes `target` answer for a chip, at the address in its node unless others are given. */
declare function attachI2c(chip: Component, target: I2cTarget, addresses?: number[]): I2cBus;

/** What answers on a chip select. It sees bytes most significant bit first, whatever the controller meant. */
interface SpiTarget {
    /** The modes in which it understands the clock. All four by default. */
    readonly modes?: readonly number[];
    select?(): void;
    /** Takes the byte on MOSI and gives the one on MISO: 0xff while it does not drive the line. */
    exchange(byte: number): number;
    deselect?(): void;
}

/** One part of a message: RTEMS's `spi_ioc_transfer`. */
interface SpiTransfer {
    /** As many bytes come back as are sent. */
    readonly send: Uint8Array | readonly number[];
    /** With none, the clock runs and no chip listens. */
    readonly select?: number;
    /** Bit 1 is the clock's idle level (CPOL); with bit 0 (CPHA), data is sampled on the second edge. */
    readonly mode?: number;
    readonly speedHz?: number;
    readonly lsbFirst?: boolean;
    /** MISO is joined to MOSI inside the controller. */
    readonly loopback?: boolean;
    /** 8, 16 or 32. A wider word lies in `send` with its low byte first, as in the processor's memory. */
    readonly bitsPerWord?: number;
    /** A pause after this part. */
    readonly delayUs?: number;
    /** `cs_change`: the chip is deselected after this part, as it always is after the last. */
    readonly deselect?: boolean;
}

/** An SPI bus's lines and the chips on them. Faults strike here, and traffic and waveforms come from here. */
declare class SpiWire {
    readonly faults: Faults<"nack" | "timeout" | "stuck" | "flip">;
    readonly selects: number;
    /** A bus whose controller is switched off carries nothing. */
    powered: boolean;
    constructor(unit: Unit, { traced }?: {
        traced?: boolean | undefined;
    });
    /** The result takes the target off again. */
    attach(select: number, target: SpiTarget): () => void;
    /** A whole message, from the first select to the last deselect. Gives the bytes received in each part. */
    transfer(parts: readonly SpiTransfer[]): Uint8Array[];
    /** For a controller's registers: the chip stays selected after the part, until `deselect`. */
    exchange(part: SpiTransfer): Uint8Array;
    deselect(): void;
}

/** A bus as RTEMS's SPI framework offers it at /dev/spi-N. */
declare class SpiBus {
    readonly component: Component;
    readonly wire: SpiWire;
    readonly kind = "character";
    readonly lock: BusLock;
    readonly faults: SpiWire['faults'];
    readonly selects: number;
    /** With no `wire`, as when a plug-in makes a bus of its own, it brings the wires too. */
    constructor(component: Component, wire?: SpiWire);
    get path(): string;
    /** Gives the bytes received in each part. It waits while another thread has obtained the bus. */
    transfer(parts: readonly SpiTransfer[]): Job<Uint8Array[]>;
    /** For a caller that has the bus already, or cannot wait for it. */
    transferNow(parts: readonly SpiTransfer[]): Uint8Array[];
    /** With no ioctl to choose another, the file talks to chip select 0, as in RTEMS. */
    read(_offset: number, count: number): Job<Uint8Array>;
    write(_offset: number, bytes: Uint8Array): Job<number>;
    unlinked(): void;
    get powered(): boolean;
    set powered(powered: boolean);
    attach(select: number, target: SpiTarget): () => void;
    exchange(part: SpiTransfer): Uint8Array;
    deselect(): void;
}
/** Makes `target` answer for a chip, on the chip select in its node. */
declare function attachSpi(chip: Component, target: SpiTarget): SpiBus;

interface QuantityOptions extends Omit<Quantity, 'get' | 'set'> {
    readonly initial: number;
    changed?(value: number): void;
}
/** Declares something that a chip measures, for `sim set` and `sim feed` to change. */
declare function addQuantity(chip: Unit, { initial, changed, ...description }: QuantityOptions): Quantity;

interface ChipRegister {
    /** 1 to 4; 1 by default. */
    readonly bytes?: number;
    readonly reset?: number;
    /** The bits that a write changes. All by default, or none for a register that has only `read`. */
    readonly writable?: number;
    /** Gives the value in place of the stored one. Called once for all the bytes of a register. */
    read?(stored: number): number;
    /** Called when a value has been stored. */
    write?(value: number): void;
}
interface RegisterMapOptions {
    /** Registers send their most significant byte first unless this is set. */
    readonly littleEndian?: boolean;
    /** The bits of the first written byte that choose a register. */
    readonly pointerMask?: number;
    /** Where the pointer goes after a register's last byte. To the next number by default. */
    readonly next?: (pointer: number) => number;
    /** Stands for every register that is not listed. By default they read 0 and ignore writes. */
    readonly others?: ChipRegister;
}
/** The usual kind of chip: the first byte written chooses a register, and further bytes write or read it. */
declare class RegisterMap {
    constructor(registers: Readonly<Record<number, ChipRegister>>, options?: RegisterMapOptions);
    /** The stored value, with no side effect. */
    get(number: number): number;
    /** Stores a value as the chip itself would: in any bits, and with no call of `write`. */
    set(number: number, value: number): void;
    reset(): void;
    start(reading: boolean): boolean;
    write(byte: number): boolean;
    read(): number;
    restart(): void;
    stop(): void;
}
/** Puts registers on SPI as most sensors have them: the first byte is the register, with bit 7 set to read. */
declare function registersOnSpi(registers: RegisterMap): SpiTarget;

/**
 * A chip's open-drain interrupt or alert output, on the pin that its `interrupts` names. The board is
 * taken to have a pull-up there. The result pulls the line low or lets it go.
 */
declare function interruptOutput(chip: Unit): (low: boolean) => void;

/**
 * `rw` keeps what is written, `ro` ignores it, and `wo` acts on it and reads as zero. Writing a one
 * clears a `w1c` bit or sets a `w1s` bit, and reading clears an `rc` bit.
 */
type Access$1 = 'rw' | 'ro' | 'wo' | 'w1c' | 'w1s' | 'rc';
/** One bit, or the highest and the lowest as a data sheet gives them: `[9, 8]`. */
type Bits = number | readonly [high: number, low: number];
interface FieldDetails {
    readonly bits: Bits;
    /** The register's own, unless given. */
    readonly access?: Access$1;
    /** The names of its values: a list from zero, or a table such as `{ 0x545749: 'PASSWD' }`. */
    readonly values?: Readonly<Record<number, string>>;
}
type FieldDeclaration = Bits | FieldDetails;
/** Some neighbouring bits of a register. */
declare class Field {
    readonly name: string;
    readonly high: number;
    readonly low: number;
    readonly access: Access$1;
    readonly values: Readonly<Record<number, string | undefined>>;
    /** The largest value that it holds. */
    readonly max: number;
    readonly mask: number;
    constructor(name: string, declaration: FieldDeclaration, registerAccess: Access$1);
    extract(registerValue: number): number;
    insert(registerValue: number, value: number): number;
    /** The value that has this name, in any case. */
    valueNamed(name: string): number | undefined;
}

/** All that is known of one register: how it behaves, and how `reg` decodes it. */
interface RegisterDeclaration<Name extends string = string> {
    /** A few words in lower case: `master mode`. */
    readonly summary: string;
    /** `rw` unless given. */
    readonly access?: Access$1;
    readonly reset?: number;
    /** In bytes; 4 unless given. */
    readonly width?: AccessWidth;
    /** Where there are fields, the other bits are reserved and ignore writes. */
    readonly fields?: Readonly<Record<Name, FieldDeclaration>>;
    /** Gives the value of a register that mirrors other state. It changes nothing, since displays call it too. */
    compute?(stored: number): number;
    /** What a read does besides clearing `rc` bits, such as taking from a FIFO. */
    afterRead?(): void;
    /** False refuses a write, as write protection does. */
    allowWrite?(value: number): boolean;
    /** Called once a write is stored, with the fields as written, the whole word, and what was stored before. */
    afterWrite?(written: Record<NoInfer<Name>, number>, value: number, previous: number): void;
}
/** One register of a running controller. `read` and `write` are the processor's; the rest is the model's. */
declare class Register<Name extends string = string> {
    readonly name: string;
    readonly offset: number;
    readonly summary: string;
    readonly access: Access$1;
    readonly width: AccessWidth;
    readonly resetValue: number;
    readonly fields: ReadonlyMap<string, Field>;
    constructor(name: string, offset: number, declaration: RegisterDeclaration<Name>, changed: Emitter);
    get max(): number;
    /** What a read would give, with none of a read's effects. Setting it ignores the access rules. */
    get value(): number;
    set value(value: number);
    get(name: Name): number;
    isSet(name: Name): boolean;
    set(values: Partial<Record<Name, number | boolean>>): void;
    /** A word with these fields put into `base`. */
    encode(values: Partial<Record<Name, number | boolean>>, base?: number): number;
    decode(word: number): Record<Name, number>;
    /** The word to write so that nothing changes: a start for setting one field. */
    get neutralWord(): number;
    /** `lanes` masks the bytes that a narrow access covers. */
    read(lanes?: number): number;
    write(value: number, lanes?: number): void;
}

/** The registers of one controller. Offsets that have none read as zero and ignore writes. */
declare class RegisterBank {
    /** Follows every access and every change of a register. A model emits it when computed state changes. */
    readonly changed: Emitter<void>;
    /** Says whether the controller asks for its interrupt. A model that has one sets this. */
    interrupting?: () => boolean;
    /**
     * For a controller with several interrupts: whether it asks for each, in the order of its node's
     * `interrupts`. Those that the node leaves out take the vectors after its last.
     */
    interruptOutputs?: readonly (() => boolean)[];
    /** In order of offset. */
    get registers(): Register[];
    /** `name` is the data sheet's, in upper case and without the controller's prefix. */
    add<Name extends string = never>(name: string, offset: number, declaration: RegisterDeclaration<Name>): Register<Name>;
    named(name: string): Register | undefined;
    covers(offset: number): boolean;
    /** Gives every register its reset value, as a software reset does. */
    reset(): void;
    read(offset: number, width: AccessWidth): number;
    write(offset: number, width: AccessWidth, value: number): void;
}

interface BlockDeclaration<Model> {
    /** What `reg` calls the controller, as the data sheet does: `TWIHS0`. */
    readonly name: string;
    readonly summary: string;
    /** The registers that the model leaves out, for the log: `0xd0 DR 0xfc VER`, as `registerName` reads it. */
    readonly unmodelled?: string;
    /** Adds the registers and makes whatever stands behind them. It runs at first use, so a boot pays nothing. */
    build(bank: RegisterBank): Model;
    /** Why the controller does not answer now, such as `its clock is off`. */
    whyAbsent?(): string | undefined;
}
/** Gives a caller a place to wait, as the kernel does. */
interface Waiter {
    signal(description: string): {
        wait(timeoutTicks: number): Job<boolean>;
        notify(): void;
    };
}
/** A controller's registers at their place in the memory map. */
declare class RegisterBlock<Model = unknown> {
    readonly node: TreeNode;
    readonly base: number;
    readonly name: string;
    readonly summary: string;
    usedByApplication: boolean;
    constructor(node: TreeNode, base: number, declaration: BlockDeclaration<Model>);
    get bank(): RegisterBank;
    get model(): Model;
    get whyAbsent(): string | undefined;
    /** A controller that nothing has used yet asks for no interrupt. */
    get interrupting(): boolean;
    /** From now on, its interrupts drive the vectors that its node names. */
    connect(lines: InterruptLines): void;
    /** False when the timeout came first; 0 waits for ever. */
    waitForInterrupt(waits: Waiter, timeoutTicks: number): Job<boolean>;
    read(offset: number, width: AccessWidth): number;
    write(offset: number, width: AccessWidth, value: number): void;
    unmodelledAt(offset: number): string | undefined;
    checkAnswers(): void;
}
/** Maps a controller at its node's first `reg`. A node that the processor cannot reach gets no mapping. */
declare function mapRegisters<Model>(memory: MemoryMap, node: TreeNode, declaration: BlockDeclaration<Model>): RegisterBlock<Model>;

type Pattern = string | RegExp;
interface Match {
    /** Which of the alternatives matched. */
    readonly index: number;
    readonly text: string;
    /** What came before the match. */
    readonly before: string;
    /** The captures of a regular expression, from the first. */
    readonly groups: readonly (string | undefined)[];
}

interface WaitOptions {
    /** In real time. 10 seconds by default. */
    readonly timeoutMs?: number;
}
interface SessionOptions extends WaitOptions {
    /** For a target that asks. `root` by default. */
    readonly user?: string;
    readonly password?: string;
}
interface RunResult {
    /** With LF line ends, and without the echo or the prompt. */
    readonly output: string;
    /** Undefined where the far end cannot tell. */
    readonly status: number | undefined;
}
/** A shell on a target, for a test to type into. */
declare class Session {
    private constructor();
    get closed(): boolean;
    /** What has come and no `expect` or `run` has taken. */
    get buffer(): string;
    /** Types a line and waits for the next prompt. Of several lines, the last gives the status. */
    run(lines: string, options?: WaitOptions): Promise<RunResult>;
    /** Types a line and does not wait. A lone control character, such as Ctrl-C, goes without Enter. */
    send(line: string): void;
    /** Types exactly this. */
    write(text: string): void;
    interrupt(): void;
    /** Waits for the earliest of the patterns, and takes the text up to its end. The rest stays buffered. */
    expect(patterns: Pattern | readonly Pattern[], options?: WaitOptions): Promise<Match>;
    close(): Promise<void>;
}

interface ConnectOptions extends SessionOptions {
    readonly host?: string;
    readonly port?: number;
}
/** Opens a session over telnet, on a real board or on `virtems serve`. */
declare function connect({ host, port, ...options }?: ConnectOptions): Promise<Session>;

/** A bigint stands for 64 bits. */
type WasmValue = number | bigint | undefined;
type WasmFunction = (...args: WasmValue[]) => WasmValue;
/** By module, and by name. */
type Imports = Record<string, Record<string, (...args: never[]) => unknown>>;
/** Compiled code, which instances share. */
interface CompiledModule {
    readonly [Symbol.toStringTag]: 'WebAssembly.Module';
}

/** One call from the host into C, until it returns. */
declare class Activation {
    readonly context: Context;
    /** A function pointer, or the name of an export. */
    readonly callee: number | string;
    readonly args: readonly WasmValue[];
    stackPointer: number;
    /** False when the host cannot let it yield. */
    readonly mayWait: boolean;
    /** Its frames are in `frames`, and not on the host's stack. */
    suspended: boolean;
    /** The innermost first. Each ends in the number of its site. */
    frames: Int32Array<ArrayBuffer>;
    frameWords: number;
    /** The rest of the call to the host at which it is suspended, if that has to wait. */
    pending: Job<WasmValue> | undefined;
    /** What that call gives when C goes on. */
    result: WasmValue;
    /** The name of that call. */
    callName: string | undefined;
    constructor(context: Context, 
    /** A function pointer, or the name of an export. */
    callee: number | string, args: readonly WasmValue[], stackPointer: number, 
    /** False when the host cannot let it yield. */
    mayWait: boolean);
}
/** Where a thread's C keeps its frames and its own variables. */
interface Stack {
    readonly bottom: number;
    /** The stack grows down from here, and the thread-local variables lie above. */
    readonly top: number;
    /** The lowest address that has been in use. */
    mark: number;
}
/** What the application knows of one thread. */
declare class Context {
    readonly thread: Thread;
    /** The outermost first. There are several when the host calls back, as for a signal or a driver. */
    readonly activations: Activation[];
    /** A task keeps its own. Any other thread borrows one while it runs C. */
    stack: Stack | undefined;
    /** Time that its steps have taken, by which the clock has not moved yet. */
    owedNs: number;
    readonly deferred: (() => Job<unknown>)[];
    /** Offsets in the code, the innermost first, if a fault stopped it. */
    faultOffsets: readonly number[] | undefined;
    /** The thread is about to be gone. */
    readonly ended: Emitter<void>;
    constructor(thread: Thread);
    /** State that a part of the API keeps for this thread. `make` runs once, and is also the key. */
    part<Part>(make: (context: Context) => Part): Part;
    /** A task that starts again gets fresh thread-local variables, and nothing that was deferred. */
    restart(): void;
    /** Runs a job in this thread before its C next goes on, as a signal's handler is run. */
    defer(start: () => Job<unknown>): void;
}

declare class Reader {
    readonly bytes: Uint8Array;
    position: number;
    readonly end: number;
    constructor(bytes: Uint8Array, position?: number, end?: number);
    get done(): boolean;
    byte(): number;
    /** A little-endian number of that many bytes. */
    fixed(count: number): number;
    unsigned(): number;
    /** Exact up to 49 bits. */
    signed(): number;
    take(count: number): Uint8Array;
    /** A reader of the next `count` bytes, which counts positions as this one does. */
    part(count: number): Reader;
    /** Text after its length. */
    name(): string;
    /** Text before a NUL. */
    cString(): string;
    /** Items after their count. */
    list<Item>(read: (index: number) => Item): Item[];
}

interface Section {
    readonly id: number;
    /** Of a custom section. */
    readonly name?: string;
    /** Where it begins in the file, header included. */
    readonly start: number;
    /** A new reader of its content. */
    open(): Reader;
}
interface FunctionType {
    readonly parameters: readonly number[];
    readonly result: number | undefined;
}
interface Import {
    readonly module: string;
    readonly name: string;
    readonly kind: number;
    /** Of a function. */
    readonly type: number;
}
interface Segment {
    readonly address: number;
    readonly bytes: Uint8Array;
}
declare class WasmModule {
    readonly bytes: Uint8Array;
    readonly sections: Section[];
    constructor(bytes: Uint8Array);
    section(idOrName: number | string): Section | undefined;
    /** The content of a section, with positions that count from its own start. */
    content(idOrName: number | string): Uint8Array | undefined;
    types(): FunctionType[];
    imports(): Import[];
    /** The type of each function that has a body. */
    functionTypes(): number[];
    /** The initial value of each global. */
    globals(): number[];
    exports(): {
        name: string;
        kind: number;
        index: number;
    }[];
    /** The functions that pointers lead to. The first is pointer 1. */
    pointedFunctions(): number[];
    /** A reader of each function's body. Positions count from the start of the code, as DWARF's addresses do. */
    bodies(code?: Uint8Array<ArrayBufferLike> | undefined): Reader[];
    segments(): Segment[];
    /** By function index, from the `name` section. */
    functionNames(): Map<number, string>;
}

/** A variable, or a function. */
type SymbolRow = readonly [
    name: string,
    /** As linked; or for a function, its offset in the code. */
    address: number,
    bytes: number,
    /** It comes from virtems's libraries, and not from the application's own files. */
    inLibrary: boolean
];
/** What the linker decided. */
interface Layout {
    readonly format: number;
    /** The first address after the variables. */
    readonly end: number;
    /** The initial values of each thread's own variables. */
    readonly tls: {
        readonly address: number;
        readonly bytes: number;
    };
    /** The names of the module's globals. */
    readonly globals: readonly string[];
    /** Where addresses stand, in the code and from the start of the data. */
    readonly codeAddresses: readonly number[];
    readonly dataAddresses: readonly number[];
    readonly variables: readonly SymbolRow[];
    readonly functions: readonly SymbolRow[];
}
interface BuiltApplication {
    readonly module: WasmModule;
    readonly layout: Layout;
    /** Tells one build from another. */
    readonly digest: string;
}

interface Frame {
    readonly function: string;
    /** As people are shown it: mostly without its folders. */
    readonly file?: string;
    /** As the compiler knew it. */
    readonly path?: string;
    readonly line?: number;
    /** It belongs to virtems's libraries. */
    readonly inLibrary: boolean;
}

/** An instruction that reads or writes memory. An atomic one is described by the plain ones that it needs. */
interface Access {
    readonly type: number;
    readonly bytes: number;
    readonly load?: number;
    readonly store?: number;
    /** With both a load and a store: the opcode that makes the new value, or how else it is chosen. */
    readonly change?: number | 'exchange' | 'compare';
}

interface Instruction {
    readonly opcode: number;
    /** Where it begins and ends in the code. */
    readonly offset: number;
    readonly end: number;
    /** An index, a branch's depth, a constant, or an access's offset. */
    readonly operand: number;
    /** Of `br_table`, the default last. */
    readonly depths: readonly number[] | undefined;
    readonly access: Access | undefined;
}

/** The board's memory that the application is loaded into. */
interface Ram {
    readonly base: number;
    readonly bytes: number;
}

/** A local's place in a saved frame. */
interface Slot {
    readonly local: number;
    readonly type: number;
    readonly offset: number;
    /** Of one that rewriting adds. It is the same in every image. */
    readonly key?: string;
}

/** An application, ready to run at one address. It is plain data, so that it can be cached. */
interface Image {
    readonly wasm: Uint8Array<ArrayBuffer>;
    readonly ram: Ram;
    readonly ramOffset: number;
    /** 0 unless the image is sanitized. */
    readonly shadowOffset: number;
    /** What the RAM begins with at boot. */
    readonly data: Uint8Array;
    readonly types: readonly FunctionType[];
    readonly imports: readonly {
        readonly module: string;
        readonly name: string;
        readonly type: number;
    }[];
    /** By function pointer: 1 more than the index of its type. */
    readonly pointerTypes: Uint16Array;
    /** The index of each exported function's type. */
    readonly exports: Readonly<Record<string, number>>;
    /** By site: its offset in the old code, and the size of its function's saved frame. */
    readonly siteOffsets: Uint32Array;
    readonly siteFrameBytes: Uint32Array;
    /** By site: one of `siteKinds`, and what its frame holds after the function's own locals. */
    readonly siteKinds: Uint8Array;
    readonly siteOperands: readonly (readonly Slot[])[];
    /** The sites before this one belong to the images that it has replaced. */
    readonly firstSite: number;
    /** Ascending pairs of a position in `wasm` and the offset in the old code that it stands for. */
    readonly positions: Uint32Array;
}
type Observed = (instruction: Instruction) => boolean;

interface Callee {
    readonly run: WasmFunction;
    readonly type: FunctionType;
}
/** One running copy of an image: its memory and its functions. */
declare class Instance {
    image: Image;
    /** All of the memory, as words. See `words`. */
    readonly state: Int32Array;
    readonly ram: Uint8Array;
    constructor(image: Image, module: CompiledModule, imports: Imports);
    /** Goes on with a debugger's image, on the same memory. No C may be on the host's stack. */
    replaceCode(image: Image, imports: Imports, convert: (activation: Activation) => void): void;
    /** By function pointer, or by the name of an export. */
    callee(key: number | string): Callee;
    /** Makes the functions on the stack save their frames as soon as the host returns to them. */
    beginSuspending(): void;
    /** Takes the frames that they have saved. */
    endSuspending(activation: Activation): void;
    /** Makes the next call into C go back to where the activation was suspended. */
    beginResuming(activation: Activation): void;
}

/** Counts the steps of C, hands out the fuel for more, and turns steps into the target's time. */
declare class Meter {
    /** All steps so far, with each call to the host weighed as in a turn. It bounds the host's work. */
    effort: number;
    constructor(state: Int32Array, kernel: Kernel, stepsPerSecond: number);
    get turnIsOver(): boolean;
    /** The kernel has given the thread a step. */
    beginTurn(): void;
    /** Lets C that cannot yield go on, for a while. */
    extendTurn(): void;
    /** Charges the thread for the fuel that it has burnt, and for that many more steps. */
    count(context: Context, extraSteps?: number): void;
    charge(context: Context, steps: number): void;
    countCall(): void;
    /** Moves the clock by what the thread owes. False if something else is due first, and it has to `wait`. */
    pay({ context, mayWait }: Activation): boolean;
    /** What the thread does before it yields, when `pay` was false. A task then only has to yield. */
    wait(context: Context): Job | undefined;
    /** Gives fuel until the end of the turn, or until something is due. */
    grant({ context, mayWait }: Activation): number;
    /** Gives what puts the fuel and the turn back as they are now. */
    checkpoint(): () => void;
    give(fuel: number): number;
}

/** The board's addresses, as the application's pointers see them. An access that reaches nothing is a `Fault`. */
declare class Memory {
    readonly base: number;
    /** The application's own RAM. */
    readonly ram: Uint8Array;
    /** Sees each access that a directive or the C library makes for the application. */
    check: ((address: number, count: number, isWrite: boolean) => void) | undefined;
    constructor(base: number, 
    /** The application's own RAM. */
    ram: Uint8Array, bus: MemoryMap);
    inRam(address: number, count: number): boolean;
    u8(address: number): number;
    u16(address: number): number;
    u32(address: number): number;
    i32(address: number): number;
    /** Exact up to 53 bits. */
    i64(address: number): number;
    setU8(address: number, value: number): void;
    setU16(address: number, value: number): void;
    setU32(address: number, value: number): void;
    setI64(address: number, value: number | bigint): void;
    /** A copy. */
    read(address: number, count: number): Uint8Array;
    write(address: number, bytes: Uint8Array): void;
    fill(address: number, count: number, byte: number): void;
    /** The ranges may overlap. */
    copy(destination: number, source: number, count: number): void;
    /** The bytes before a NUL, or the first `maxBytes` of them. */
    stringBytes(address: number, maxBytes?: number): Uint8Array;
    string(address: number, maxBytes?: number): string;
    /** Writes the text and a NUL. */
    setString(address: number, text: string): void;
    /** One access outside the RAM, which a register sees with that width. */
    readBus(address: number, width: AccessWidth): number;
    writeBus(address: number, width: AccessWidth, value: number): void;
}

/** An application that is loaded for one board. Every boot of it shares this. */
declare class Program {
    /** For messages. */
    readonly name: string;
    readonly built: BuiltApplication;
    readonly image: Image;
    /** Gives the instructions that the image shows to an observer. */
    readonly observed?: (() => Observed) | undefined;
    readonly module: CompiledModule;
    /** What to add to an address as it was linked, and as DWARF gives it. */
    readonly shift: number;
    /** The first address after the variables. */
    readonly end: number;
    /** The thread-local variables. */
    readonly tls: {
        readonly bytes: number;
        readonly alignment: number;
        readonly initial: Uint8Array;
        readonly errnoOffset: number;
    };
    constructor(
    /** For messages. */
    name: string, built: BuiltApplication, image: Image, 
    /** Gives the instructions that the image shows to an observer. */
    observed?: (() => Observed) | undefined);
    addressOf(name: string): number | undefined;
    /** The bytes at an address before the program has run. */
    initialBytes(address: number, count: number): Buffer;
    /** Linkers differ in what they add to the base of a thread's variables, so a fresh instance is asked. */
    tlsBiasOf(instance: Instance): number;
}

/** Gives threads their stacks, each with a fresh copy of the thread-local variables at its top. */
declare class Stacks {
    constructor(program: Program, memory: Memory, heap: Arena);
    provide(context: Context): Stack;
    /** The thread runs no C any more. */
    takeBack(context: Context): void;
}

interface EngineParts {
    readonly kernel: Kernel;
    readonly instance: Instance;
    readonly meter: Meter;
    readonly stacks: Stacks;
    /** What the code adds to the word `tlsBase` to reach the start of a thread's variables. */
    readonly tlsBias: number;
    /** Throws once the application has ended. */
    checkRunning(): void;
    /** Ends the application for an exception from its C, and gives the one to pass on. */
    failed(error: unknown, context: Context): unknown;
}
declare class Engine {
    /** The activation whose C is running, or has called the host. */
    active: Activation | undefined;
    /** What a debugger does in the thread that it has just suspended. Then its C goes on as if it had not been. */
    interlude: Job | undefined;
    constructor(parts: EngineParts);
    run(context: Context, callee: number | string, args: readonly WasmValue[], mayWait: boolean): Job<WasmValue>;
    /** Whether C that has called the host has to yield before it goes on. */
    mustYield({ context, mayWait }: Activation): boolean;
    /** Makes C return to `run` as soon as the host has returned to it. */
    suspend(activation: Activation, result: WasmValue, pending?: Job<WasmValue>): void;
    /** C has called the host. False if it has only come back to the call at which it was suspended. */
    arrive(activation: Activation, steps: number): boolean;
}

/** What an application did that would halt a board. Whoever throws one halts the application. */
declare class Fault extends Error {
    /** More for the report, after the backtrace: where a block was allocated, say. */
    readonly notes: readonly string[];
    constructor(message: string, 
    /** More for the report, after the backtrace: where a block was allocated, say. */
    notes?: readonly string[]);
}

type Ending = {
    readonly kind: 'exit';
    readonly status: number;
} | {
    readonly kind: 'fault';
    readonly cause: string;
    readonly thread: Thread;
    readonly frames: readonly Frame[];
    readonly notes: readonly string[];
};

/** Sees an instruction before it runs. `bytes` is negative for a write, and 0 for no access. */
type Observer = (offset: number, address: number, bytes: number) => Job | void;
/** One boot of the user's program, and all that a call's handler sees of the world. */
declare class Application {
    readonly program: Program;
    readonly shells: ShellService;
    readonly target: Target;
    readonly kernel: Kernel;
    readonly instance: Instance;
    readonly memory: Memory;
    readonly meter: Meter;
    readonly engine: Engine;
    /** It has exited, or a fault has halted it. */
    readonly ended: Emitter<Ending>;
    ending: Ending | undefined;
    /** Sees the instructions that the program was rewritten to show. */
    observer: Observer | undefined;
    constructor(program: Program, shells: ShellService, stepsPerSecond: number, importsFor: (app: Application) => Imports);
    /** /dev/console. */
    get console(): Output;
    get errno(): Errno | undefined;
    /** That of the executing thread. */
    get context(): Context;
    contextOf(thread: Thread): Context;
    /** Those that have run C, the oldest first. */
    tasks(): Thread[];
    /** State that a part of the API keeps for this boot. `make` runs once, and is also the key. */
    part<Part>(make: (app: Application) => Part): Part;
    /** The address of a variable of the program, if it has one of that name. */
    addressOf(name: string): number | undefined;
    /** Runs a function on the executing thread: one that a pointer leads to, or an export. It may wait. */
    call(callee: number | string, ...args: WasmValue[]): Job<number>;
    /** As `call`, for a task's entry point, through which each of its context switches passes. */
    callEntry(entry: number, argument: number): Plan;
    /** As `call`, from code that cannot wait. Gives 0 once the application has ended. */
    callAtOnce(callee: number | string, ...args: WasmValue[]): number;
    /** Charges the executing thread for time in which it keeps its processor busy. */
    spend(durationNs: number): void;
    /** The same in steps, for work that the host does in place of C. */
    spendSteps(steps: number): void;
    setErrno(code: Errno, { stack }?: Context): void;
    exit(status: number): never;
    /** Halts the application, as throwing the fault from a call's handler does. For code outside one. */
    halt(fault: Fault, thread?: Thread): void;
    checkRunning(): void;
    /** Where the thread is in the code, the innermost first. It is cheap to keep, and `framesAt` reads it. */
    offsetsOf(thread: Thread): readonly number[];
    framesOf(thread: Thread): Frame[];
    /** A line for each task that waits in C. */
    describeWaits(): string[];
}

interface KernelSetup {
    readonly configuration: Configuration;
    readonly kernelOptions: KernelOptions;
}

/** A way of rewriting a program that shows some of its instructions to `Application.observer`. */
interface Observation {
    /** Tells it from the others in the cache. */
    readonly name: string;
    choose(built: BuiltApplication): Observed;
}
interface Loaded {
    readonly program: Program;
    /** Every file that it was built from. */
    readonly inputs: readonly string[];
    /** The compiler's warnings. */
    readonly messages: string;
}

/** The program as it was built at one time, and the kernel that it asks for. */
interface Build {
    readonly loaded: Loaded;
    readonly setup: KernelSetup;
    /** By the host's clock. Its files were read after this. */
    readonly startedAtMs: number;
}
/** The user's program, over all the boots of a machine. */
declare class Installation {
    current: Build;
    /** Builds it again, from its files as they are now. */
    readonly build: () => Promise<Build>;
    /** A boot's application is about to run its first instruction. */
    readonly starting: Emitter<Application>;
    /** That of the present boot. */
    app: Application;
    constructor(current: Build, 
    /** Builds it again, from its files as they are now. */
    build: () => Promise<Build>, stepsPerSecond: number, warn: (message: string) => void);
    get loaded(): Loaded;
    get setup(): KernelSetup;
    /** Boots another build. The sessions stay. */
    resetWith(build: Build, shells: ShellService): void;
    /** The last step of each boot. */
    start(shells: ShellService): void;
}

declare class Replay {
    readonly observation: Observation;
    /** The run has come to its failure. An application's own ending says so too. */
    hasFailed: boolean;
    constructor(options: TargetOptions, warn: (message: string) => void);
    /** Refuses a token that was made for something else. */
    check(installation: Installation | undefined): void;
    /** Comes before the first boot's first step. An application that runs alone follows it after each reset too. */
    attach(machine: Machine, installation: Installation | undefined): void;
}

/** A machine with its shells: all that a front end needs. */
interface System {
    readonly machine: Machine;
    readonly shells: ShellService;
    /** With `--app`. */
    readonly installation?: Installation;
    /** With `--schedule`. */
    readonly replay?: Replay;
}

/** `makeFrame` makes one. It is a class because V8 ages all objects of a literal once a queue has kept many alive. */
declare class CanFrame {
    /** In an error frame, the classes of the error. */
    readonly id: number;
    readonly extended: boolean;
    readonly remote: boolean;
    readonly fd: boolean;
    /** CAN FD: the data goes at the data bit rate. */
    readonly bitRateSwitch: boolean;
    /** CAN FD: the sender is error passive. */
    readonly errorStateIndicator: boolean;
    /** Not data, but a report of an error, laid out as in SocketCAN. */
    readonly error: boolean;
    /** The length code on the wire. A remote frame has one with no data, and in a classic frame 9 to 15 mean 8. */
    readonly dlc: number;
    readonly data: Uint8Array;
    constructor(fields: FrameFields, data: Uint8Array);
}
/** A frame in which all but the id may be left out. An id above 0x7FF is extended unless it says otherwise. */
interface FrameFields extends Partial<Omit<CanFrame, 'data'>> {
    readonly id: number;
    readonly data?: Uint8Array | readonly number[];
}

interface AdapterSettings {
    /** A rate that is left out follows the controller's. */
    readonly bitrate?: number;
    readonly dataBitrate?: number;
    readonly listenOnly?: boolean;
}

interface Channel extends AdapterSettings {
    /** The controller whose bus is joined. The board's first by default. */
    readonly controller?: string;
}

interface ReceivedFrame extends CanFrame {
    /** The target's uptime at the end of the frame. */
    readonly timeNs: number;
    /** As `can recv` prints it: `123#DEAD`. */
    readonly text: string;
}
/** A test's own node on a CAN bus. It hears what is sent from the moment it is made. */
declare class CanPort {
    constructor(machine: Machine, channel?: Channel);
    /** Queues a frame: `'123#DEAD'` or `{ id: 0x123, data: [0xde, 0xad] }`. It then takes its time on the bus. */
    send(frame: string | FrameFields): void;
    /** Takes the oldest unread frame. The fast clock runs until there is one; the timeout is in the host's time. */
    receive({ timeoutMs }?: {
        timeoutMs?: number;
    }): Promise<ReceivedFrame>;
    /** Takes every unread frame, without waiting. Only the latest 16,384 are kept. */
    takeAll(): ReceivedFrame[];
    /** Leaves the bus once its queued frames have gone. */
    close(): void;
}

interface Address {
    readonly host: string;
    readonly port: number;
}

/** The ways in from outside. Port 0 picks a free one. */
interface PortOptions {
    /** Telnet. */
    readonly port?: number;
    readonly host?: string;
    readonly rawPort?: number;
    readonly socketcand?: number;
    readonly slcan?: number;
    /** A symbolic link to make, to a pseudo-terminal with the board's console. */
    readonly pty?: string;
    /** Allows an address beyond loopback with no password. */
    readonly insecure?: boolean;
}

interface TargetClock {
    mode: ClockMode;
    /** Since boot. */
    readonly ticks: number;
    readonly nowMs: number;
    /** Moves time on, in any mode, and resolves when the tasks have done all that was due. */
    tick(ticks?: number): Promise<void>;
    advance(ms: number): Promise<void>;
}
interface TargetPins {
    /** 0, 1, `z` for floating or `x` for a conflict. */
    get(pin: PinName): PinState;
    /** Drives a pin from outside, or lets go of it with `z`. */
    drive(pin: PinName, drive: Drive): void;
    wire(a: PinName, b: PinName): void;
}
/** A chip is named by its bus and address, as in `0@0x48`. */
interface TargetSensors {
    get(chip: string, quantity: string): number;
    set(chip: string, quantity: string, value: number): void;
}
/** A place is a bus, a chip or a CAN controller, and the kinds are those of `sim fault`. */
interface TargetFaults {
    inject(place: string, kind: string, options?: FaultOptions): void;
    clear(place?: string, kind?: string): void;
}
/** The target's files, as root sees them. */
interface TargetFiles {
    read(path: string): Promise<Uint8Array>;
    readText(path: string): Promise<string>;
    write(path: string, data: string | Uint8Array): Promise<void>;
    list(directory: string): Promise<string[]>;
    exists(path: string): Promise<boolean>;
    mkdir(path: string): Promise<void>;
}
/** The telnet address, and the port of each other service that was asked for. */
type OpenPorts = Address & Pick<PortOptions, 'rawPort' | 'socketcand' | 'slcan'>;
/** A target in this process, as a test holds it. */
declare class VirtualTarget {
    readonly clock: TargetClock;
    readonly files: TargetFiles;
    readonly pins: TargetPins;
    readonly sensors: TargetSensors;
    readonly faults: TargetFaults;
    constructor(system: System);
    /** What tasks and interrupt handlers have printed. */
    get log(): LogLine[];
    /** Opens a shell, with no socket between. */
    session(options?: SessionOptions): Promise<Session>;
    /** Acts on the board with all that `sim` can do: pulses, bounce, buttons, adding and removing chips. */
    outside<Result>(act: (outside: BspOutside) => Result): Result;
    /** The test's own node on a controller's bus, the first by default. It receives from this call on. */
    can(controller?: string): CanPort;
    /** Opens the telnet port, on a free number unless one is given, and any other way in that is named. */
    listen(options?: PortOptions): Promise<OpenPorts>;
    /** Resolves once nothing more can happen without input or the wall clock. */
    idle(): Promise<void>;
    /** Boots again, which ends every session. */
    reset(): Promise<void>;
    /** Ends every session and closes every port and file, so that nothing keeps Node alive. */
    close(): Promise<void>;
}
/** Boots a target in this process. Its clock is `fast` unless the options say otherwise. */
declare function boot(options?: TargetOptions): Promise<VirtualTarget>;

export { Arguments, CanFrame, CanPort, Component, DeviceTree, FdtError, FdtHandle, FdtRegistry, I2cBus, Pin, PosixError, Register, RegisterBank, RegisterMap, Session, Shell, SpiBus, TreeNode, UserError, VirtualTarget, addChipFile, addQuantity, attachI2c, attachSpi, boot, connect, definePlugin, hashPassword, interruptOutput, loadBoardTree, mapRegisters, readBlob, registersOnSpi, writeBlob };
export type { Action, ChipRegister, ClockMode, Command, Completer, ConnectOptions, Drive, PluginModel as Driver, ExtensionSet, FaultOptions, FdtErrorName, FrameFields, I2cTarget, Job, Level, LogLine, Match, PluginModel as Model, OpenPorts, BspOutside as Outside, Pattern, PinState, Placement, Plugin, PortOptions, Processor$1 as Processor, Quantity, ReceivedFrame, Reference, Region$1 as Region, RegisterMapOptions, RunResult, Schedulable, Scheduler, SchedulerAlgorithm, SessionOptions, SpiTarget, TargetClock, TargetFaults, TargetFiles, TargetOptions, TargetPins, TargetSensors, WaitOptions };
