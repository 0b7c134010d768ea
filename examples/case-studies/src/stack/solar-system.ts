interface Facts {
  orbits?: string;
  /** The mean radius, rounded. */
  radiusKm: number;
}

const bodies = new Map<string, Facts>([
  ['Sun', { radiusKm: 695_700 }],
  ['Earth', { orbits: 'Sun', radiusKm: 6371 }],
  ['Moon', { orbits: 'Earth', radiusKm: 1737 }],
  ['Mars', { orbits: 'Sun', radiusKm: 3390 }],
  ['Phobos', { orbits: 'Mars', radiusKm: 11 }],
  ['Deimos', { orbits: 'Mars', radiusKm: 6 }],
  ['Jupiter', { orbits: 'Sun', radiusKm: 69_911 }],
  ['Io', { orbits: 'Jupiter', radiusKm: 1822 }],
  ['Europa', { orbits: 'Jupiter', radiusKm: 1561 }],
  ['Saturn', { orbits: 'Sun', radiusKm: 58_232 }],
  ['Titan', { orbits: 'Saturn', radiusKm: 2575 }],
  ['Enceladus', { orbits: 'Saturn', radiusKm: 252 }],
]);

export function factsOf(name: string): Facts | undefined {
  return bodies.get(name);
}

export function satellitesOf(name: string): string[] {
  return [...bodies].filter(([, { orbits }]) => orbits === name).map(([satellite]) => satellite);
}

/** Europa's is `/stack/jupiter/europa`. */
export function pathTo(name: string): string {
  const orbits = factsOf(name)?.orbits;
  return orbits ? `${pathTo(orbits)}/${name.toLowerCase()}` : '/stack';
}

/** The bodies along a path, from the Sun; nothing if a step is not a satellite of the one before. */
export function findBodies(steps: string[], from = 'Sun'): string[] | undefined {
  const [step, ...rest] = steps;
  if (step === undefined) return [from];
  const next = satellitesOf(from).find((name) => name.toLowerCase() === step.toLowerCase());
  const beyond = next ? findBodies(rest, next) : undefined;
  return beyond && [from, ...beyond];
}
