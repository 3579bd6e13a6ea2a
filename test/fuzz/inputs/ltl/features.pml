/* a pump */
ltl full { [] (level > 7 -> !on) && <> (mode == idle) }
ltl { on weakuntil level[1] == 0 }
