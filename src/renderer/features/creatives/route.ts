export const creativeList = { label: 'Creatives', path: '/creatives' }
export const UPLOAD_PATH = '/creatives/upload'
