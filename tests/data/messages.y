/* LR(1) but not LALR(1): merging the states after WORD confuses a topic with a peer. */
%token SEND
%token LISTEN
%token WORD
%token TO
%token FROM
%token URGENT
%token STOP
%%
script: command STOP | script command STOP ;
command: SEND topic urgency TO WORD | SEND peer FROM WORD | LISTEN topic FROM WORD | LISTEN peer TO WORD ;
topic: WORD ;
peer: WORD ;
urgency: %empty | URGENT ;
