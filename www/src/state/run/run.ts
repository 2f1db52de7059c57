import { type Spawned, spawn } from "../../wasm/spawn";
import { descriptionOf } from "../description";
import type { Scenario } from "../store";
import { totalCost } from "./allowance";
import type { Frame, Order, Service } from "./service";

/** What a run asks of whoever is driving it. */
export interface Driver {
  /** The next order, or null if there is nothing to do until `wake` is called. */
  nextOrder(): Order | null;
  /** Takes the order's result. The next order waits for the promise, if one is returned. */
  receive(frame: Frame, order: Order): Promise<unknown> | undefined;
  crashed(error: unknown): void;
}

/** A worker of its own for some scenarios, so that stopping always works and frees the memory. */
export class Run {
  private worker: Spawned<Service> | undefined;
  private stopped = false;
  private resume = () => {};
  private announce = () => {};
  /** Resolves once the worker has its first order, or never will. */
  readonly underWay = new Promise<void>((resolve) => {
    this.announce = resolve;
  });

  constructor(scenarios: Scenario[], duration: number, driver: Driver) {
    this.serve(scenarios, duration, driver).catch((error) => {
      if (this.stopped) return;
      this.stop();
      driver.crashed(error);
    });
  }

  wake() {
    this.resume();
  }

  stop() {
    this.stopped = true;
    this.announce();
    this.worker?.terminate();
  }

  private async serve(scenarios: Scenario[], duration: number, driver: Driver) {
    const isCommon = scenarios.every((scenario) => !descriptionOf(scenario).scripted);
    const worker = await spawn<Service>(isCommon ? "playground" : "full-playground");
    this.worker = worker;
    if (this.stopped) return worker.terminate();
    // One race for the whole run: a race for each call would keep every frame in memory.
    await Promise.race([this.loop(worker, scenarios, duration, driver), worker.crashed]);
  }

  private async loop(
    { api }: Spawned<Service>,
    scenarios: Scenario[],
    duration: number,
    driver: Driver,
  ) {
    await api.load(scenarios, duration, totalCost(scenarios).megabytes);
    while (!this.stopped) {
      const order = driver.nextOrder();
      this.announce();
      if (order) {
        const frame = await api.advance(order);
        if (!this.stopped) await driver.receive(frame, order);
      } else {
        await new Promise<void>((resolve) => {
          this.resume = resolve;
        });
      }
    }
  }
}
