package parser

import "sync"

// A shapeCache shares parse trees between files, and between the rounds in which
// one file is read again. On small files ANTLR would otherwise take most of the
// time. Trees never change, and a miss only costs a parse, so what the cache
// holds has no effect on any result.
type shapeCache struct {
	mutex  sync.RWMutex
	trees  map[string]*node
	tokens int // in all the shapes
}

// maxCachedTokens bounds the cache at some tens of megabytes.
const maxCachedTokens = 1 << 18

func (c *shapeCache) get(shape string) *node {
	c.mutex.RLock()
	defer c.mutex.RUnlock()
	return c.trees[shape]
}

func (c *shapeCache) put(shape string, tree *node) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.trees == nil || c.tokens+len(shape) > maxCachedTokens {
		c.trees = map[string]*node{}
		c.tokens = 0
	}
	c.trees[shape] = tree
	c.tokens += len(shape)
}
