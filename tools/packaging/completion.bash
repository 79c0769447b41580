# shellcheck shell=bash
# Completion for qrw. It runs under the bash-completion package, which loads it on demand.

# Fills the arrays that _qrw declares:
#   flags[COMMAND], arguments[COMMAND]   as its help has them
#   values[COMMAND FLAG]                 "names ...", "list ...", "file" or "text"; unset for a switch
#   families[NAME]                       an example
_qrw_tables() {
    # {TABLES}
    :
}

# _qrw_offer CANDIDATE...: adds those that start with the word being completed.
_qrw_offer() {
    local candidate
    for candidate; do
        [[ $candidate != "$cur"* ]] || COMPREPLY+=("$candidate")
    done
}

# _qrw_value KIND [NAME...]
_qrw_value() {
    local chosen=${cur%"${cur##*,}"}
    case $1 in
    names) _qrw_offer "${@:2}" ;;
    list) shift && _qrw_offer "${@/#/"$chosen"}" ;;
    file) _filedir ;;
    esac
}

# A family with a parameter stops at its colon, and after that its example is offered.
_qrw_system() {
    local example
    for example in "${families[@]}"; do
        [[ $cur == *:* || $example != *:* ]] || example=${example%%:*}:
        _qrw_offer "$example"
    done
    _filedir
    [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace
}

# The letters of a word are not completed, but the name in @FILE is.
_qrw_word() {
    [[ $cur == @* ]] || return 0
    local cur=${cur#@} i
    _filedir
    for i in "${!COMPREPLY[@]}"; do
        # With the @ in front, the shell cannot see that it is a folder.
        [[ ! -d ${COMPREPLY[i]} ]] || { COMPREPLY[i]+=/ && compopt -o nospace; }
        COMPREPLY[i]=@${COMPREPLY[i]}
    done
}

# _qrw_argument COMMAND: completes the first of its arguments that the line lacks.
_qrw_argument() {
    local names i given=0
    read -ra names <<<"${arguments[$1]}"
    for ((i = 2; i < cword; i++)); do
        if [[ ${values[$1 ${words[i]}]-} ]]; then
            ((++i))
        elif [[ ${words[i]} != -?* ]]; then
            ((++given))
        fi
    done
    [[ ${names[*]} != *... ]] || ((given < ${#names[@]})) || given=$((${#names[@]} - 1))
    case ${names[given]-} in
    "") read -ra names <<<"${flags[$1]}" && _qrw_offer "${names[@]}" ;;
    SYSTEM*) _qrw_system ;;
    *.json) _filedir json ;;
    *) _qrw_word ;;
    esac
}

_qrw() {
    # shellcheck disable=SC2034 # _init_completion sets them all
    local cur prev words cword split
    _init_completion -s -n : || return
    local -A flags arguments values families
    _qrw_tables
    local command=${words[1]} list
    if ((cword == 1)) && [[ $cur == -* ]]; then
        _qrw_offer --help --version
    elif ((cword == 1)) || [[ $cword == 2 && $command == help ]]; then
        _qrw_offer "${!flags[@]}"
    elif [[ ! $command || ! ${flags[$command]-} ]]; then
        return
    elif [[ ${values[$command $prev]-} ]]; then
        read -ra list <<<"${values[$command $prev]}"
        _qrw_value "${list[@]}"
    elif [[ $cur == -* ]]; then
        read -ra list <<<"${flags[$command]}"
        _qrw_offer "${list[@]}"
    else
        _qrw_argument "$command"
    fi
    __ltrim_colon_completions "$cur"
}

complete -F _qrw qrw
