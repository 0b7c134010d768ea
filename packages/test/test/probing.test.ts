import { readFile } from 'node:fs/promises';
import { probe, spawn } from 'detent';
import { controllableEndpoint, withProbing } from 'detent/test';
import { afterEach, describe, expect, it, vi } from 'vitest';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const realWork = () => readFile(import.meta.filename);
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** Work that notes `name:0`, and then `name:probe` as it leaves each probe. */
const stages =
  (log, name, ...probes) =>
  async () => {
    log.push(`${name}:0`);
    for (const each of probes) {
      await probe(each);
      log.push(`${name}:${each}`);
    }
    return name;
  };

describe('outside withProbing', () => {
  it('a probe is the same resolved promise each time', async () => {
    expect(probe('a')).toBe(probe('b'));
    expect(await Promise.race([probe('a'), Promise.resolve('later')])).toBeUndefined();
  });

  it('spawn runs its function at once, and rejects if that throws', async () => {
    const log = [];
    const done = spawn('a', stages(log, 'a', 'x'));
    expect(log).toEqual(['a:0']);
    expect(await done).toBe('a');
    await expect(spawn('b', () => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  });
});

describe.each(['AsyncLocalStorage', 'no AsyncLocalStorage'])(
  'withProbing, with %s,',
  (platform) => {
    const probing = (...args) => {
      if (platform.startsWith('no'))
        vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
      return withProbing(...args);
    };

    it('parks the body until the first dispatch, and then passes other probes', async () => {
      const log = [];
      const value = await probing(stages(log, 'body', 'a', 'b', 'c'), async (dispatcher) => {
        await realWork();
        expect(log).toEqual([]);
        await dispatcher.runUpToProbe('b');
        expect(log).toEqual(['body:0', 'body:a']);
        await dispatcher.runUntilExitOfBody();
        expect(log).toHaveLength(4);
      });
      expect(value).toBe('body');
    });

    it('stops at each round of a loop', async () => {
      let round = 0;
      const loop = async () => {
        for (round = 1; round <= 3; round++) await probe('round');
      };
      await probing(loop, async (dispatcher) => {
        for (const expected of [1, 2, 3]) {
          await dispatcher.runUpToProbe('round');
          expect(round).toBe(expected);
        }
      });
    });

    it('runs only the ancestors of an effect, and each only until it has made the next', async () => {
      const log = [];
      const upload = async () => {
        await probe('opened');
        void spawn('chunk', stages(log, 'chunk', 'half'));
        await realWork();
        await stages(log, 'upload', 'closing')();
      };
      const body = async () => {
        void spawn('other', stages(log, 'other'));
        void spawn('upload', upload);
        await stages(log, 'body', 'end')();
      };
      await probing(body, async (dispatcher) => {
        await dispatcher.runUpToProbe('half', { inEffect: 'upload.chunk' });
        expect(log).toEqual(['body:0', 'upload:0', 'chunk:0']);
        await dispatcher.runUpToProbe('end');
        expect(log).toHaveLength(3);
      });
    });

    it.each([
      ['a', 'b'],
      ['b', 'a'],
    ])('lets the test run %s before %s while the body awaits both', async (first, second) => {
      const log = [];
      const body = async () => {
        await Promise.all(['a', 'b'].map((name) => spawn(name, stages(log, name, 'x'))));
        await realWork();
        await stages(log, 'body', 'joined')();
      };
      await probing(
        body,
        async (dispatcher) => {
          await dispatcher.runUpToProbe('x', { inEffect: first });
          await dispatcher.runUntilEffectCompleted(second);
          await dispatcher.runUntilEffectCompleted(first);
          expect(log).toEqual([`${first}:0`, `${second}:0`, `${second}:x`, `${first}:x`, 'body:0']);
        },
        { timeout: Infinity },
      );
    });

    it('runs the children that an effect awaits, also through a chain, and no others', async () => {
      const log = [];
      const body = async () => {
        void spawn('aside', stages(log, 'aside'))
          .catch(() => {})
          .finally(() => {});
        await realWork();
        return await spawn('needed', stages(log, 'needed', 'x'))
          .then((name) => `${name}!`)
          .finally(() => {});
      };
      const value = await probing(
        body,
        async (dispatcher) => {
          await dispatcher.runUntilExitOfBody();
          expect(log).toEqual(['needed:0', 'needed:x']);
        },
        { timeout: Infinity },
      );
      expect(value).toBe('needed!');
    });

    it('leaves children parked unless told to include them', async () => {
      const log = [];
      const body = () => void spawn('parent', () => void spawn('child', stages(log, 'child', 'x')));
      await probing(body, async (dispatcher) => {
        await dispatcher.runUntilEffectCompleted('parent');
        expect(log).toEqual([]);
        await dispatcher.runUntilEffectCompleted('parent', { includingDescendants: true });
        expect(dispatcher.getValue('parent.child')).toBe('child');
      });
    });

    it('numbers enumerated effects from 0, and completes everything in order', async () => {
      const body = () => {
        for (const n of [10, 20, 30]) void spawn('part', () => n, { enumerated: true });
      };
      await probing(body, async (dispatcher) => {
        await dispatcher.runUntilEverythingCompleted();
        expect([0, 1, 2].map((n) => dispatcher.getValue(`part${n}`))).toEqual([10, 20, 30]);
      });
    });

    it('releases all that is parked when the test ends, and waits for it', async () => {
      const log = [];
      const body = () => void spawn('slow', () => realWork().then(stages(log, 'slow', 'a', 'b')));
      await probing(body, () => {}, { timeout: Infinity });
      expect(log).toEqual(['slow:0', 'slow:a', 'slow:b']);
      expect(probe('a')).toBe(probe('b'));
    });
  },
);

describe('withProbing', () => {
  it('gives a name, and the names below it, to a new effect once the holder has ended', async () => {
    const body = async () => {
      for (const n of [1, 2]) {
        await spawn('job', () => spawn('part', () => n, { enumerated: true }));
        await probe('between');
      }
    };
    await withProbing(
      body,
      async (dispatcher) => {
        await dispatcher.runUpToProbe('between');
        expect(dispatcher.getValue('job.part0')).toBe(1);
        await dispatcher.runUpToProbe('between');
        expect(dispatcher.getValue('job.part0')).toBe(2);
      },
      { timeout: Infinity },
    );
  });

  it('tells a cancelled effect from one that finished or threw', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const body = () => {
      void spawn('polite', () => (signal.aborted ? 'gave up' : 'done'), { signal });
      spawn('abrupt', () => signal.throwIfAborted()).catch(() => {});
      spawn('broken', () => JSON.parse('{')).catch(() => {});
    };
    await withProbing(body, async (dispatcher) => {
      await dispatcher.runUntilExitOfBody();
      controller.abort();
      await dispatcher.runUntilEverythingCompleted();
      expect(dispatcher.getCancelledValue('polite')).toBe('gave up');
      expect(dispatcher.getCancelledValue('abrupt')).toBe(signal.reason);
      expect(() => dispatcher.getValue('broken')).toThrow(SyntaxError);
      expect(() => dispatcher.getValue('polite')).toThrow(/was cancelled[^]*`getCancelledValue`/);
      expect(() => dispatcher.getCancelledValue('broken')).toThrow(
        expect.objectContaining({ code: 'probe-wrong-ending' }),
      );
    });
  });

  it('keeps apart tests that run at once, and code that is in none', async () => {
    const logs = [[], []];
    const run = (log, stop) =>
      withProbing(stages(log, 'body', 'a', 'b'), async (dispatcher) => {
        await dispatcher.runUpToProbe(stop);
        await realWork();
        log.push('checked');
      });
    const both = Promise.all([run(logs[0], 'a'), run(logs[1], 'b')]);
    expect(probe('a')).toBe(probe('b'));
    await both;
    expect(logs.map((log) => log.indexOf('checked'))).toEqual([1, 2]);
  });

  it('parks what the test itself spawns, but never the test', async () => {
    const log = [];
    await withProbing(
      () => {},
      async (dispatcher) => {
        await probe('ignored');
        void spawn('late', stages(log, 'late', 'x'));
        await dispatcher.runUpToProbe('x', { inEffect: 'late' });
        expect(log).toEqual(['late:0']);
      },
    );
  });

  it('holds several branches of one function', async () => {
    const log = [];
    const body = () => Promise.all([stages(log, 'a', 'x')(), stages(log, 'b', 'y', 'z')()]);
    await withProbing(body, async (dispatcher) => {
      await dispatcher.runUpToProbe('y');
      expect(log).toEqual(['a:0', 'b:0']);
      await dispatcher.runUpToProbe('z');
      expect(log).toEqual(['a:0', 'b:0', 'a:x', 'b:y']);
    });
  });

  it('lets the test answer a call while a dispatch waits', async () => {
    const load = controllableEndpoint();
    let loaded;
    const body = async () => {
      loaded = await load();
      await probe('loaded');
    };
    await withProbing(
      body,
      async (dispatcher) => {
        const dispatch = dispatcher.runUpToProbe('loaded');
        await (await load.nextCall()).resolve(7);
        await dispatch;
        expect(loaded).toBe(7);
      },
      { timeout: Infinity },
    );
  });

  it('goes on without an ancestor that waits for the test', async () => {
    const load = controllableEndpoint();
    const body = () => (void spawn('child', () => 1), load());
    await withProbing(
      body,
      async (dispatcher) => {
        await dispatcher.runUntilEffectCompleted('child');
        expect(dispatcher.getValue('child')).toBe(1);
        await load.calls[0].resolve();
      },
      { timeout: 10 },
    );
  });

  it('works under fake timers', async () => {
    vi.useFakeTimers();
    const log = [];
    await withProbing(stages(log, 'body', 'a', 'b'), async (dispatcher) => {
      await dispatcher.runUpToProbe('b');
      expect(log).toEqual(['body:0', 'body:a']);
    });
  });

  it('rejects with the error of the test, or else of the body', async () => {
    const log = [];
    const failing = withProbing(stages(log, 'body', 'a'), async (dispatcher) => {
      await dispatcher.runUpToProbe('a');
      throw new Error('from the test');
    });
    await expect(failing).rejects.toThrow('from the test');
    await realWork();
    expect(log).toEqual(['body:0', 'body:a']);
    await expect(
      withProbing(
        () => JSON.parse('{'),
        (d) => d.runUntilExitOfBody(),
      ),
    ).rejects.toThrow(SyntaxError);
  });
});

describe('a probing error prints the tree and a way out when', () => {
  const body = () => {
    void spawn('upload', async () => {
      void spawn('chunk', () => probe('half'));
      await probe('opened');
    });
  };

  it('an effect ends without reaching the probe', async () => {
    const error = await failureOf(
      withProbing(body, (d) => d.runUpToProbe('half', { inEffect: 'upload' })),
    );
    expect(error.code).toBe('probe-not-reached');
    expect(error.stack.match(/^ +at .*/m)[0]).toContain('probing.test.ts');
    expect(error.message).toMatchInlineSnapshot(`
      "The effect 'upload' ended without reaching the probe 'half'. It passed 'opened'.

        body: finished
          upload: finished
            upload.chunk: parked at its start

      Check the name, and that this branch of the code runs. If the probe is in a spawned effect, or in a store's effect (which needs an id), name that effect with \`{ inEffect }\`."
    `);
  });

  it('the body throws on its way to the probe', async () => {
    const cause = new Error('offline');
    const error = await failureOf(
      withProbing(
        () => Promise.reject(cause),
        (d) => d.runUpToProbe('x'),
      ),
    );
    expect(error.cause).toBe(cause);
    expect(error.message).toContain('body: threw Error: offline');
  });

  it('a child is never made', async () => {
    const error = await failureOf(
      withProbing(body, (d) => d.runUntilEffectCompleted('upload.chunks')),
    );
    expect(error.code).toBe('probe-effect-never-made');
    expect(error.message).toMatchInlineSnapshot(`
      "The effect 'upload' ended without making the effect 'upload.chunks'.

        body: finished
          upload: finished
            upload.chunk: parked at its start

      Give the whole path, as the tree shows it. An enumerated name ends in its number, and a store's effect goes by its id. If another effect makes this one, run that first."
    `);
  });

  it('a name is reused', async () => {
    const error = await failureOf(
      withProbing(
        () => (body(), body()),
        (d) => d.runUntilExitOfBody(),
      ),
    );
    expect(error.code).toBe('probe-name-reused');
    expect(error.message).toMatchInlineSnapshot(`
      "The effect 'upload' was spawned while another of that name had not ended.

        body: finished
          upload: parked at its start
          upload: parked at its start

      Give each its own name, number them with \`{ enumerated: true }\`, or complete the first one sooner."
    `);
  });

  it('a value is asked for too early', async () => {
    const error = await failureOf(
      withProbing(body, async (dispatcher) => {
        await dispatcher.runUpToProbe('half', { inEffect: 'upload.chunk' });
        dispatcher.getValue('upload.chunk');
      }),
    );
    expect(error.code).toBe('probe-value-too-early');
    expect(error.message).toMatchInlineSnapshot(`
      "The effect 'upload.chunk' has not ended, so it has no value yet.

        body: finished
          upload: parked at 'opened'
            upload.chunk: parked at 'half'

      Reading a value runs nothing. First \`await dispatcher.runUntilEffectCompleted('upload.chunk')\`."
    `);
  });

  it('an effect waits for something that never comes', async () => {
    for (const test of [(d) => d.runUntilExitOfBody(), () => {}]) {
      const error = await failureOf(
        withProbing(() => new Promise(() => {}), test, { timeout: 10 }),
      );
      expect(error.code).toBe('probe-timeout');
      expect(error.message).toMatch(
        /^The body neither reached a probe nor ended within 10 ms.\n\n {2}body: running/,
      );
    }
  });

  it('a loop never ends', async () => {
    let isOn = true;
    const loop = async () => {
      while (isOn) await probe('tick');
    };
    const error = await failureOf(
      withProbing(loop, (d) => d.runUntilExitOfBody().finally(() => (isOn = false))),
    );
    expect(error.code).toBe('probe-endless');
    expect(error.message).toContain('still going after 10000 probes');
  });

  it('a dispatch is not awaited', async () => {
    const error = await failureOf(withProbing(body, (d) => void d.runUntilExitOfBody()));
    expect(error.code).toBe('probe-missing-await');
    expect(error.message).toContain('Put `await` before');
  });
});
