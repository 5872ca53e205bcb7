package engine

func init() { hotVisits = 0 }
