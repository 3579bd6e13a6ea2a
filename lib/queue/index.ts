export type { ConnectOptions, QueueClient } from './client-types.js';
export { connect } from './connect.js';
export { startWorker, type QueueWorker, type WorkerOptions } from './worker.js';
