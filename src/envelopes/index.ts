export type { EnvelopeOptions } from "./contents.js";
export { type Envelope, loadEnvelope, readWrapped, type WrappedCodec } from "./envelope.js";
