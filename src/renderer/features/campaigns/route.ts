export const campaignList = { label: 'Campaigns', path: '/campaigns' }
