export const host = { version: '1.0.0', stages: [] };

/** `onStage` is awaited by every test/echo, and `conversions` counts its results' turns to JSON. */
export const hooks = { onStage: undefined, conversions: 0 };
