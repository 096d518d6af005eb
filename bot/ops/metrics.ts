import { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** What `/metrics` serves. A feature adds its own with `counter`. */
export class Metrics {
  readonly registry = new Registry();
  readonly requests = this.counter('http_requests', 'HTTP requests, apart from cached actions', ['status']);
  readonly rpcCalls = this.counter('rpc_calls', 'Calls to RPC nodes', ['method', 'outcome']);
  readonly updates = this.counter('updates', 'Telegram updates', ['outcome']);
  readonly messages = this.counter('outbox_messages', 'Attempts to send from the outbox', ['outcome']);
  readonly operatorBalance = this.gauge('operator_lamports', "The operator's balance");
  readonly stuck = this.gauge('stuck_work', 'Sales and other pieces of work that have failed for minutes');
  readonly stuckSeconds = this.gauge('stuck_seconds', 'How long the oldest of them has failed');
  readonly jobs = new Histogram({
    name: 'wicket_job_seconds',
    help: 'Time taken by pieces of work',
    labelNames: ['step', 'outcome'],
    buckets: [0.01, 0.1, 1, 10, 60],
    registers: [this.registry],
  });

  /** Registers `wicket_<name>`. */
  gauge(name: string, help: string): Gauge {
    return new Gauge({ name: `wicket_${name}`, help, registers: [this.registry] });
  }

  /** Registers `wicket_<name>_total`. */
  counter<Label extends string>(name: string, help: string, labelNames: Label[] = []): Counter<Label> {
    return new Counter({ name: `wicket_${name}_total`, help, labelNames, registers: [this.registry] });
  }
}
