import { FrontdateError } from '../../util/errors.js';

export class Cancelled extends FrontdateError {
  constructor() {
    super('Cancelled. Nothing was written.');
  }
}

export function canAsk(): boolean {
  return process.stdin.isTTY === true && process.stdout.isTTY === true;
}

type Prompts = typeof import('@clack/prompts');

/** Shows one prompt, and turns Ctrl-C into an error. */
export async function ask<T>(prompt: (prompts: Prompts) => Promise<T>): Promise<Exclude<T, symbol>> {
  const prompts = await import('@clack/prompts');
  const answer = await prompt(prompts);
  if (prompts.isCancel(answer)) throw new Cancelled();
  return answer as Exclude<T, symbol>;
}
