// What the solver asks of the program that runs it. `src/solve/engine.ts` answers.

/** The kernel's own operators are selected by `useOperator`. This selects the host's. */
export declare function useBackup(discount: f64, rewarded: boolean): void;
/** The host's operator reads its own copy of the values. */
export declare function setValue(state: i32, value: f64): void;
export declare function chooseMyopically(): void;
export declare function read(steady: boolean): void;
export declare function improve(state: i32): f64;
export declare function evaluate(state: i32): f64;
/** Calls `addTransition` for each transition behind the latest residual. */
export declare function emit(state: i32): void;

/** Counts a sweep, and returns whether to stop. */
export declare function spend(errorBound: f64): boolean;

/** These throw. */
export declare function refuseUnbounded(state: i32, sense: i32): void;
export declare function refuseSize(): void;
