import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { searchChunks } from "../../analysis/inspect/chunk-search";
import { formatCount } from "../../trace/format";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { ChunkDetails } from "./chunk-details";
import { NodeDetails } from "./node-details";
import { ChunkRow, PagedList } from "./rows";

/** The selected node or chunk at the current position, and a search for chunks. */
export default function Inspector({ analysis }: { analysis: Analysis }): ReactNode {
  const { replay } = analysis;
  const selection = useApp((state) => state.selection);
  const [query, setQuery] = useState("");
  // The results give way to whatever is selected next.
  const [searchedOver, setSearchedOver] = useState<{ selection: unknown }>();
  const sought = useDeferredValue(query.trim());
  const results = useMemo(() => (sought ? searchChunks(replay, sought) : undefined), [replay, sought]);
  const showsResults = results && (!selection || searchedOver?.selection === selection);

  function search(text: string): void {
    setQuery(text);
    setSearchedOver({ selection });
  }

  return (
    <div className="inspector">
      <div className="inspector-search">
        <input
          className="field"
          type="search"
          aria-label="Find a chunk"
          placeholder="Find a chunk: text, #12 or 0x1f8b"
          value={query}
          onChange={(event) => search(event.target.value)}
        />
        {results && !showsResults && (
          <Button variant="link" onClick={() => search(query)}>
            Results
          </Button>
        )}
      </div>
      {showsResults ? (
        <>
          <p className="inspector-note" role="status">
            {results.length > 0
              ? `${formatCount(results.length, "chunk")} found`
              : "No chunk matches. A trace keeps only the start of each chunk."}
          </p>
          <PagedList key={sought} label="Chunks found" count={results.length}>
            {(index) => <ChunkRow replay={replay} chunk={results[index]} found />}
          </PagedList>
        </>
      ) : !selection ? (
        <p className="inspector-note">Select a node or a chunk in the picture to see inside it.</p>
      ) : "node" in selection ? (
        <NodeDetails key={selection.node} replay={replay} node={selection.node} />
      ) : (
        <ChunkDetails replay={replay} chunk={selection.chunk} />
      )}
    </div>
  );
}
