package repl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang"
)

// A quizRequest is what :quiz, or apsrepl quiz, is given.
type quizRequest struct {
	path, entry string // at most one; with neither, a program is made up
	types       bool
	ask         string
	level       string
	seed        *uint64
}

// The values of --ask.
const (
	askAll    = "all"
	askRules  = "rules"
	askValues = "values"
)

const typesFlag = "--types"

var quizFlags = []string{typesFlag, "--ask", "--level", "--seed"}

// cutQuizFlags gives the flags with which an argument starts, each as --flag=value, and the rest.
func cutQuizFlags(argument string) (words []string, rest string) {
	for {
		word, after := firstWord(argument)
		flag, value, hasValue := strings.Cut(word, "=")
		if !slices.Contains(quizFlags, flag) {
			return words, argument
		}
		if flag != typesFlag && !hasValue {
			value, after = firstWord(after)
		}
		words = append(words, flag+"="+value)
		argument = after
	}
}

func parseQuizRequest(argument string) (quizRequest, error) {
	var request quizRequest
	flags, rest := cutQuizFlags(argument)
	for _, word := range flags {
		flag, value, _ := strings.Cut(word, "=")
		err := request.set(flag, value)
		if err != nil {
			return request, err
		}
	}
	if rest != "" && isPath(rest) {
		request.path = parsePath(rest)
	} else {
		request.entry = rest
	}
	if rest != "" && (request.level != "" || request.seed != nil) {
		return request, mistake{message: "--level and --seed pick a program to make up, so they take no entry or file"}
	}
	return request, nil
}

func (q *quizRequest) set(flag, value string) error {
	switch flag {
	case typesFlag:
		q.types = true
		if value != "" {
			return mistake{message: flag + " takes no value"}
		}
		return nil
	case "--ask":
		q.ask = value
		return checkChoice(flag, value, []string{askRules, askValues, askAll})
	case "--level":
		q.level = value
		return checkChoice(flag, value, lang.Named("aps").Levels())
	default:
		seed, err := strconv.ParseUint(value, 10, 64)
		if err != nil {
			return mistake{message: fmt.Sprintf("%s takes a number from 0 on, but found %q", flag, shorten(value))}
		}
		q.seed = &seed
		return nil
	}
}

func checkChoice(flag, value string, choices []string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return mistake{
		message: fmt.Sprintf("%s does not take %q", flag, shorten(value)),
		hint:    "it takes " + strings.Join(choices, ", "),
	}
}

// misplacedQuizFlag is the mistake of having a flag in an entry that has failed, or nil.
func misplacedQuizFlag(entry string) error {
	for _, word := range strings.Fields(entry) {
		if flag, _, _ := strings.Cut(word, "="); slices.Contains(quizFlags, flag) {
			return mistake{message: flag + " must come first", hint: ":quiz --types --ask rules ENTRY"}
		}
	}
	return flagIn(entry)
}
