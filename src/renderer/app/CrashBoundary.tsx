import { Button } from '@mantine/core'
import { IconBug } from '@tabler/icons-react'
import { Component, type ReactNode } from 'react'
import { EmptyState } from '../components/EmptyState.tsx'

interface Props {
  resetOn: string
  children: ReactNode
}

/** Keeps a fault in one view from blanking the window. */
export class CrashBoundary extends Component<Props, { error: Error | null }> {
  override state: { error: Error | null } = { error: null }

  static getDerivedStateFromError(error: Error) {
    return { error }
  }

  override componentDidUpdate(previous: Props) {
    // oxlint-disable-next-line react/no-did-update-set-state
    if (previous.resetOn !== this.props.resetOn && this.state.error) this.setState({ error: null })
  }

  override render() {
    if (!this.state.error) return this.props.children
    return (
      <EmptyState
        icon={IconBug}
        title="This view could not be shown"
        action={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        Polling and payments are not affected. The fault was: {this.state.error.message}
      </EmptyState>
    )
  }
}
