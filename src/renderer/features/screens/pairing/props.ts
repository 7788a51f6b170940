/** What both ways of pairing are given. The venue is the page's, so it outlasts a change of way. */
export interface PairingProps {
  accountId: string
  venueId: string
  onVenue: (venueId: string) => void
  onPaired: (screenId: string | null) => void
}
