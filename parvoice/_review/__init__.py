"""Going through a drill afterwards: dropped recordings, reviewed versions and the scorecard."""
