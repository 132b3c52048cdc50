title: Bodies from elsewhere
summary: Generators, polyfills and Node-style sinks meet the standard.
