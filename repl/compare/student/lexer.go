package main

import (
	"slices"
	"strings"
)

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	symbols = "[]();:,*"
	spaces  = " \t\r\n"
)

var keywords = []string{
	"CONST", "FUN", "REC", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL", "RETURN",
	"if", "and", "or", "int", "bool", "void",
}

// tokenize cuts the source into words, numbers and symbols.
func tokenize(source string) []string {
	var tokens []string
	rest := strings.TrimLeft(source, spaces)
	for rest != "" {
		length := tokenLength(rest)
		tokens = append(tokens, rest[:length])
		rest = strings.TrimLeft(rest[length:], spaces)
	}
	return tokens
}

// tokenLength measures the token that opens the text.
func tokenLength(text string) int {
	switch {
	case strings.HasPrefix(text, "->"):
		return 2
	case startsWithOneOf(text, symbols):
		return 1
	case startsWithOneOf(text, letters):
		return len(text) - len(strings.TrimLeft(text, letters+digits))
	case isNumber(text):
		return len(text) - len(strings.TrimLeft(text[1:], digits))
	}
	panic(failure("Syntax error: illegal character"))
}

func startsWithOneOf(text, characters string) bool {
	return text != "" && strings.IndexByte(characters, text[0]) >= 0
}

func isNumber(token string) bool {
	return startsWithOneOf(strings.TrimPrefix(token, "-"), digits)
}

func isName(token string) bool {
	return startsWithOneOf(token, letters) && !slices.Contains(keywords, token)
}
