import { List, SimpleGrid, Title } from '@mantine/core'
import { Section } from '../../components/Section.tsx'

const STEPS = {
  WordPress: [
    'Put the adswedmedia-offerwall plugin in wp-content/plugins, and activate it.',
    'Give it the site’s key under Settings → AdswedMedia.',
    'Paste a shortcode from Snippets into a page.',
  ],
  WooCommerce: [
    'Activate the adswedmedia-woo-rewards plugin.',
    'Give it the site’s key under WooCommerce → AdswedMedia.',
    'Choose how many coins make a dollar of shop credit.',
    'Place its widget or shortcode in the shop.',
  ],
  Shopify: [
    'Add AdswedMedia from Shopify’s App Store.',
    'Link your account. The app makes its own site key.',
    'In the theme editor, switch on the “Earn rewards” block.',
    'Choose whether rewards become credit or discount codes.',
  ],
  Wix: [
    'Add AdswedMedia from Wix’s App Market.',
    'Give it the site’s key in its settings.',
    'Place the Offerwall element on a page.',
    'To act on rewards yourself, handle their events in Velo.',
  ],
}

export function PluginSteps() {
  return (
    <Section title="Platform plugins">
      <SimpleGrid cols={{ base: 2, lg: 4 }} spacing="lg">
        {Object.entries(STEPS).map(([platform, steps]) => (
          <div key={platform}>
            <Title order={3} mb={6}>
              {platform}
            </Title>
            <List type="ordered" size="sm" spacing={4}>
              {steps.map((step) => (
                <List.Item key={step}>{step}</List.Item>
              ))}
            </List>
          </div>
        ))}
      </SimpleGrid>
    </Section>
  )
}
