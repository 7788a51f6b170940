import { DAY, MINUTE } from '../../common/clock.ts'
import { cycle } from '../../common/random.ts'
import type { World } from '../request.ts'
import { PLATFORMS, type Screen } from '../screen.ts'
import type { Workspace } from '../workspace.ts'

const CAFE = {
  playlist: 'Breakfast service',
  spots: [
    'Front counter',
    'Menu board',
    'Window',
    'Pick-up point',
    'Back room',
    'Mezzanine',
    'Courtyard',
  ],
}
const RESTAURANT = {
  playlist: 'Lunch service',
  spots: [
    'Host stand',
    'Specials board',
    'Dining room',
    'Takeaway hatch',
    'Terrace',
    'Private room',
    'Stairwell',
  ],
}
const BAR = {
  playlist: 'Evening bar',
  spots: ['Main bar', 'Tap list', 'Snug', 'Beer garden', 'Games room', 'Stage left', 'Cellar bar'],
}
const GYM = {
  playlist: 'Gym floor',
  spots: [
    'Reception',
    'Cardio wall',
    'Free weights',
    'Studio',
    'Juice bar',
    'Poolside',
    'Locker corridor',
  ],
}

const VENUES = [
  { name: 'Copper Kettle, Shoreditch', screens: 6, ...CAFE },
  { name: 'Ironworks Gym, Manchester', screens: 7, ...GYM },
  { name: 'The Tin Heron, Bristol', screens: 5, ...BAR },
  { name: 'Saffron Yard, Birmingham', screens: 5, ...RESTAURANT },
  { name: 'Slow Pour, Leeds', screens: 4, ...CAFE },
  { name: 'Tidewater Kitchen, Brighton', screens: 5, ...RESTAURANT },
  { name: 'The Paper Lantern, Camden', screens: 6, ...BAR },
  { name: 'Summit Fitness, Edinburgh', screens: 6, ...GYM },
  { name: 'Crumb & Crema, Glasgow', screens: 3, ...CAFE },
  { name: 'Dockside Noodle Bar, Liverpool', screens: 4, ...RESTAURANT },
  { name: 'The Gilded Otter, Cardiff', screens: 5, ...BAR },
  { name: 'Platform Nine Coffee, York', screens: 4, ...CAFE },
]

/** Large fleets get larger venues, as real ones do, rather than thousands of tiny ones. */
const scaleFor = (count: number) => Math.max(1, Math.min(10, Math.floor(count / 250)))

const numbered = (name: string, round: number) =>
  round < 1 ? name : `${name} ${Math.floor(round) + 1}`

// By position rather than by chance, so that every seed has screens in every status.
function statusOf(position: number): Screen['status'] {
  if (position % 14 === 8) return 'offline'
  return position % 29 === 21 ? 'paired_idle' : 'online'
}

export function seedFleet({ clock, random }: World, workspace: Workspace, count: number): void {
  const { screens, playlists, venueNames } = workspace
  const playlistIds = new Map(playlists.all().map(({ id, name }) => [name, id]))
  for (let index = 0; screens.size < count; index++) {
    const venue = cycle(VENUES, index)
    const venueId = random.id('ven')
    venueNames[venueId] = numbered(venue.name, index / VENUES.length)
    const platforms = [random.pick(PLATFORMS), random.pick(PLATFORMS)]
    const size = Math.min(venue.screens * scaleFor(count), count - screens.size)

    for (let spot = 0; spot < size; spot++) {
      const status = statusOf(screens.size)
      const idle = status === 'paired_idle'
      const label = numbered(cycle(venue.spots, spot), spot / venue.spots.length)
      const away = random.between(10 * MINUTE, random.pick([90 * MINUTE, DAY, 4 * DAY]))
      screens.add({
        id: random.id('scr'),
        venue_id: venueId,
        label,
        platform: random.pick(platforms),
        status,
        lastSeenAt: idle ? null : clock.now() - away,
        sense_paired: !idle && index % 3 !== 2 && spot < 3,
        ad_ratio: random.pick([0.2, 0.25, 0.3, 0.3, 0.4, 0.5]),
        playlist_id: idle
          ? null
          : (playlistIds.get(label === 'Window' ? 'Window display' : venue.playlist) ?? null),
      })
    }
  }
}
