import { Component, type ReactNode } from "react";
import { Button } from "./button";
import { messageOf } from "./message-of";

interface BoundaryProps {
  /** What is inside, as the message should name it: "The timeline". */
  name: string;
  children: ReactNode;
}

/** Keeps a part that fails to load or draw from taking the rest, and the user's program, with it. */
export class Boundary extends Component<BoundaryProps, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error === undefined) return this.props.children;
    return (
      <p className="empty" role="alert">
        {this.props.name} could not be shown: {messageOf(error)}{" "}
        <Button variant="link" onClick={() => this.setState({ error: undefined })}>
          Try again
        </Button>
      </p>
    );
  }
}
