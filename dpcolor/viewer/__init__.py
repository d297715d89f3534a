"""The colored network: its layout, frames, replay, stills and browser code."""
