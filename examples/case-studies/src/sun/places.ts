export interface Place {
  name: string;
  latitude: number;
  longitude: number;
  timeZone: string;
}

export const london: Place = {
  name: 'London',
  latitude: 51.51,
  longitude: -0.13,
  timeZone: 'Europe/London',
};

export const places: Place[] = [
  { name: 'Auckland', latitude: -36.85, longitude: 174.76, timeZone: 'Pacific/Auckland' },
  { name: 'Honolulu', latitude: 21.31, longitude: -157.86, timeZone: 'Pacific/Honolulu' },
  london,
  { name: 'Nairobi', latitude: -1.29, longitude: 36.82, timeZone: 'Africa/Nairobi' },
  { name: 'Tromsø', latitude: 69.65, longitude: 18.96, timeZone: 'Europe/Oslo' },
];
