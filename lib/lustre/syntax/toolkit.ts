// The build puts these parts of Chevrotain into this file. Its own entry point loads some 700
// modules, which takes longer than proving most models.

export { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';
