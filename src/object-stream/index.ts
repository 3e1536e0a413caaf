export { InetAddress, InetSocketAddress, netTypes } from "./addresses.js";
export { JavaSerializer, readObjectStream, writeObjectStream } from "./java-serializer.js";
export { exceptionClass, StackTraceElement, Throwable } from "./throwable.js";
