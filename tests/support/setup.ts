import { beforeEach } from 'vitest';

// Vitest fails a run whose worker is silent for a minute, as it is during a row of synchronous tests.
beforeEach(() => new Promise((resolve) => setTimeout(resolve)));
