export type { QueueClient } from './client-types.js';
export { connect } from './client.js';
export type { ConnectOptions } from './tls.js';
export { startWorker, type QueueWorker, type WorkerOptions } from './worker.js';
