export const TOKENS = {
  full: 'sk_live_sandbox_full_7c41e9',
  ads: 'sk_live_sandbox_ads_52b8d0',
  screens: 'sk_live_sandbox_screens_e06a37',
  readOnly: 'sk_live_sandbox_readonly_19f5c2',
  agency: 'sk_live_sandbox_agency_6d20b4',
  staging: 'sk_test_sandbox_staging_a83d64',
}

export const ADS_SURFACES = ['campaigns', 'creatives', 'forecasts', 'reporting']
export const SCREEN_SURFACES = ['screens', 'pairing', 'playlists', 'payouts']
export const SURFACES = [...ADS_SURFACES, ...SCREEN_SURFACES, 'invoices']
