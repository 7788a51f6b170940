import type { Feature } from './feature.ts'

/** In sidebar order within each group. */
export const features: Feature[] = [
  // Home

  // Advertise

  // Screens

  // Money

  // Manage
]
