### Translated from en.ftl by an AI model. No native speaker has checked it.

language-name = Português
language-direction = ltr
language-credit = Esta tradução foi feita por um modelo de IA. Nenhum falante nativo a revisou.

title = Treinador de RCP
safety-warning = Para treinar em um manequim ou almofada. Nunca em uma pessoa.
safety-emergency = Em uma emergência, ligue para o número de emergência.
hold-picture = Certo: o telefone fica preso em cima das mãos, sobre a base da mão. Errado: fica debaixo das mãos.
hold-right = Sobre a base da mão
hold-wrong = Nunca debaixo das mãos
hold-how = Prenda o telefone nas costas da mão de cima com uma faixa ou elásticos de cabelo: o texto virado para você e o centro dele, tanto quanto possível, bem sobre a base da mão.
start-lesson = Não sabe RCP? Aprenda em 3 minutos
start-practice = Iniciar treino
start-test = Fazer um teste
watch = Ver um socorrista simulado
choose-patient = Manequim
choose-ratio = Ventilações
choose-length = Duração
choose-unit = Unidade
choose-language = Idioma
choose-sound = Som
patient-adult = Adulto
patient-child = Criança
patient-infant = Bebê
breaths-none = Sem ventilar
breaths-after = 2 ventilações após { $count }
length-seconds = { $seconds } s
length-minutes = { $minutes } min
unit-mm = mm
    .name = Milímetros
unit-in = pol.
    .name = Polegadas
earlier = Tentativas anteriores
update-ready = Há uma nova versão. Carregar
limits = O que ele detecta e o que não
    .lines =
        Ele mede quanto o telefone se desloca. Ponha o manequim ou a almofada no chão: o que uma cama afunda contaria como profundidade.
        Com um manequim de bebê, prenda o telefone na mão que comprime.
        Ele não detecta se você fica apoiado no peito, onde estão as mãos, nem as ventilações.
        Não é um dispositivo médico, e ser aprovado não vale como certificado.
        As tentativas ficam neste navegador. Nada é enviado, a menos que você entre em uma turma.
licences = Versão { $version } e licenças

coaching = Orientação
simulated = Socorrista simulado.
simulated-nobody = Ninguém está sendo medido.
simulated-no-sensor = Este computador não tem sensor de movimento. Para treinar, abra esta página em um telefone.
cue-waiting = Aguardando o sensor
cue-ready = Prepare-se
    .spoken = Prepare-se
cue-start = Comprima já
    .spoken = Comece a comprimir
    .tip = Nenhuma compressão detectada ainda. Comprima com firmeza, uma vez a cada batida.
cue-idle = Não pare
cue-paused = Em pausa
cue-testing = Continue
cue-time_up = Fim do tempo
    .spoken = Acabou o tempo. Pare
cue-good = Bom
    .spoken = Muito bem
    .tip = É isso. Continue até a barra encher.
cue-harder = Mais forte
    .spoken = Comprima com mais força
    .tip = Comprima mais fundo. Mantenha os braços esticados e use o seu peso.
cue-softer = Menos fundo
    .spoken = Não tão fundo
    .tip = Comprima um pouco menos fundo: fique entre as duas linhas.
cue-release = Deixe subir
    .spoken = Deixe o peito subir
    .tip = Deixe o peito subir totalmente após cada compressão.
cue-faster = Mais rápido
    .spoken = Mais rápido
    .tip = Acelere: uma compressão a cada batida, quase duas por segundo.
cue-slower = Mais devagar
    .spoken = Vá mais devagar
    .tip = Vá mais devagar: só uma compressão a cada batida.
cue-steady = Constante
    .spoken = Seja constante
    .tip = Faça cada compressão igual à anterior.
cue-unsure = Incerto: continue
    .tip = O telefone não consegue medir estas compressões. Prenda-o bem e comprima na vertical.
cue-resume = Retome
    .spoken = Retome as compressões
cue-switch = Troquem
    .spoken = Troca de socorrista
cue-breathe = Ventile 2 vezes
    .spoken = Faça duas ventilações
cue-fault = Sem sinal: continue
    .spoken = Sem sinal. Continue
test-briefing = Ajoelhe-se e posicione as mãos. Não haverá batida nem dicas. O tempo começa na primeira compressão: continue até ele acabar.
live-depth = { $unit } de prof.
live-rate = por min ({ $band })
live-count = compressões
live-count-of = de { $count }
live-count-over = além de { $count }
stop = Parar
stop-checking = Não se mexa…
stop-refused = Ainda mexe. Toque de novo
warning-screen = Este navegador não mantém a tela ligada. Ajuste o bloqueio automático para 5 minutos ou mais.
warning-voice = Este telefone não tem voz em português: os avisos são melodias curtas.
warning-sound = O som parou. Toque na tela para reativá-lo.

trouble-slow = O sensor deste telefone é lento demais, por isso a profundidade é aproximada e não é avaliada. O ritmo e a contagem continuam válidos. Desativar a economia de bateria pode ajudar.
trouble-polled = Este navegador lê o sensor de forma irregular, por isso a profundidade é aproximada e não é avaliada. O ritmo e a contagem continuam válidos.
trouble-scale = O sensor deste telefone mede mal a gravidade, por isso a profundidade é imprecisa demais para ser mostrada.
trouble-useless = O sensor deste telefone é lentíssimo: até a contagem é aproximada. Tente outro navegador ou telefone.
trouble-clipping = Algumas compressões foram bruscas demais para o sensor deste telefone, por isso a profundidade delas não é avaliada.
trouble-gaps = As leituras do sensor têm falhas, e as compressões próximas de uma falha não são avaliadas. Tente fechar outros apps.
trouble-rocking = A sua mão balança, por isso a profundidade é incerta. Comprima na vertical, sem incliná-la, e mantenha o telefone sobre a base da mão.
trouble-interrupted = O sensor foi interrompido. Tudo o que veio antes foi mantido. Deixe esta página em primeiro plano.

kind-practice = Treino
kind-test = Teste de { $length }
kind-lesson = Primeira lição
kind-simulated = Socorrista simulado
verdict-passed = Aprovado
verdict-failed = Não aprovado
verdict-unjudged = Não foi possível avaliar
verdict-lesson-finished = Lição concluída
verdict-lesson-unfinished = Lição não concluída
score-out-of = de 100
score-none = Sem pontuação
miss-depth-low = Faltou profundidade em { $percent }% das compressões.
miss-depth-high = { $percent }% das compressões foram profundas demais.
miss-rate_by_time-low = Você comprimiu devagar demais em { $percent }% do tempo.
miss-rate_by_time-high = Você comprimiu rápido demais em { $percent }% do tempo.
miss-rate-low = { $percent }% das compressões foram lentas demais.
miss-rate-high = { $percent }% das compressões foram rápidas demais.
reason-most_right = Para passar, é preciso acertar pelo menos { $needed }%.
reason-no_compressions = Nenhuma compressão foi detectada.
reason-walking = O movimento parece uma caminhada, não compressões torácicas.
reason-unsure = Não foi possível medir com certeza { $unsure } de { $count } compressões.
reason-too_few = Houve poucas compressões para avaliar: só { $count }.
reason-sensor_fault = O sensor não deu dados úteis durante { $seconds } s.
reason-cut_short = O teste foi interrompido após { $seconds } de { $test_seconds } s.
reason-unfinished = O teste não foi concluído.
reason-low_score = A pontuação está abaixo de { $needed }.
reason-wrong_cycles = As pausas para ventilar não ocorreram a cada { $count } compressões.
reason-skipped_breaths =
    As ventilações após { $count } compressões foram omitidas { $times ->
        [one] uma vez
       *[other] { $times } vezes
    }.
reason-not_all_at_once = Só { $percent }% das compressões tiveram a profundidade e o ritmo certos ao mesmo tempo; são necessários { $needed }%.
reason-stopped = Você parou de comprimir após { $seconds } de { $test_seconds } s.
reason-long_pause = Uma pausa durou { $seconds } s; o limite é de { $limit } s.
reason-hands_off = Você comprimiu durante { $percent }% do tempo; são necessários { $needed }%.
advice-depth = Treine agora: a profundidade
    .how = Comprima na vertical, sempre igual: a meta é { $band } { $unit }.
    .low = Comprima mais fundo: a meta é { $band } { $unit }.
    .high = Comprima menos fundo: a meta é { $band } { $unit }.
advice-rate = Treine agora: o ritmo
    .how = Siga a batida, de 100 a 120 por minuto, e mantenha o ritmo constante.
    .low = Comprima mais rápido: treine com a batida, de 100 a 120 por minuto.
    .high = Comprima mais devagar: treine com a batida, de 100 a 120 por minuto.
advice-hands_on = Treine agora: não interromper
    .how = Continue até o fim e mantenha cada pausa abaixo de 10 segundos.
advice-ratio = Treine agora: contar até as ventilações
    .how = Conte em voz alta e, no número definido, pare para fazer duas ventilações.
advice-longer = A seguir: aguentar mais tempo
    .how = Não houve erros. Tente manter isso em um teste de dois minutos.
advice-refresh = A seguir: não perder a prática
    .how = Não houve erros. A habilidade se perde em meses, por isso treine de novo em algumas semanas.
not-kept = Este navegador não conseguiu guardar a tentativa. Se quiser ficar com ela, salve-a como arquivo.
cut-short = A página foi fechada durante esta tentativa. Isto é o que ela tinha gravado.
again = Repetir
done = Concluir
save = Salvar arquivo
save-failed = Não foi possível compartilhar o arquivo. Tente de novo.
save-why = Para uma análise completa, salve o arquivo e abra-o com:
forget = Apagar esta tentativa
forget-sure = Apagar esta tentativa?
result-depth = { $unit }, típico
result-rate = por min, típico
result-uncovered = Não foram medidos: o retorno total do peito, a firmeza da superfície e as ventilações.
result-unsure = As compressões em cinza não foram medidas com certeza.
result-untimed = Este navegador não informa quando cada leitura foi feita, por isso a medida de uma compressão isolada pode ter um pequeno erro.
result-no-gyro = Este telefone não informou como girou, por isso um balanço da mão passaria despercebido, e pode somar um centímetro à profundidade medida.
plot = Profundidade e ritmo de cada compressão ao longo do tempo
plot-depth = Profundidade, { $unit }
plot-rate = Ritmo, por minuto

lesson-step = Passo { $step } de { $steps }
lesson-leave = Sair da lição
lesson-next = Avançar
lesson-start = Começar
lesson-passed = Muito bem. Pare e descanse.
lesson-check = Verifique e peça ajuda
    .picture = Um socorrista se ajoelha ao lado de uma pessoa no chão e sacode o ombro dela.
    .lines =
        Ponha o manequim ou uma almofada firme no chão. Imagine que um adulto caiu de repente. É só uma simulação: não ligue de verdade.
        Verifique se o local é seguro. Sacuda os ombros dele e grite: “Você está bem?”
    .question = Não há resposta. O que você faz?
answer-wait = Esperar que a pessoa acorde
    .why = Cada minuto conta. Quem não responde precisa de ajuda já.
answer-call = Ligar para a emergência
answer-water = Dar água
    .why = Quem não responde pode se engasgar com ela. Peça ajuda.
lesson-call = Verifique a respiração
    .picture = Um telefone em viva-voz está ao lado da pessoa, enquanto o socorrista observa o peito dela.
    .lines =
        Finja que liga, com o telefone em viva-voz. Mande alguém buscar um desfibrilador (DEA ou DAE).
        Enquanto chama, observe o peito por no máximo 10 segundos.
    .question = A pessoa só puxa o ar de vez em quando, com dificuldade. O que você faz?
answer-breathing = Nada: ela está respirando
    .why = Essa respiração agônica (gasping) não é normal. É um sinal de que o coração parou.
answer-pulse = Procurar o pulso
    .why = O pulso é difícil de avaliar, e procurá-lo faz perder tempo.
answer-press = Iniciar compressões no peito
lesson-hands = Posicione as mãos
    .picture = Um peito visto de cima, com quatro pontos marcados.
    .lines =
        A pessoa deve estar deitada de costas, numa superfície firme. Ajoelhe-se ao lado do peito.
        A base de uma mão (a parte da palma junto ao punho) fica no centro do peito, na metade inferior do esterno, o osso do peito. Ponha a outra mão por cima e entrelace os dedos.
    .question = Toque onde fica a base da mão.
answer-high = Logo abaixo do pescoço
    .why = Alto demais. Desça para a metade inferior do esterno.
answer-centre = O centro do peito
answer-side = O lado esquerdo do peito
    .why = Aí ficam as costelas. Comprima no centro, sobre o esterno.
answer-belly = A barriga
    .why = Baixo demais: aí é a barriga. Suba para o esterno.
lesson-phone = Prenda o telefone
    .lines =
        O telefone é só para o treino. Ele não pode receber nenhum peso.
lesson-rate = Encontre o ritmo
    .picture = O socorrista comprime e deixa o peito subir, seguindo uma batida.
    .lines =
        Mantenha os braços esticados, com os ombros acima das mãos.
        Comprima uma vez a cada batida: 100 a 120 por minuto. Comprima com firmeza; a profundidade exata vem depois.
lesson-depth = Encontre a profundidade
    .picture = Os braços esticados afundam o peito de 5 a 6 cm.
    .lines =
        Comprima na vertical de 5 a 6 cm (2 a 2,4 polegadas). É preciso usar o peso do corpo.
        Deixe sempre o peito subir totalmente, sem tirar as mãos dele.
lesson-together = Junte os dois
    .picture = Os braços esticados afundam o peito de 5 a 6 cm, seguindo uma batida.
    .lines =
        Agora mantenha o ritmo e a profundidade por cerca de meio minuto.
        Este passo dá a sua pontuação.
lesson-retry = Ainda não
lesson-keep-going = Continue a comprimir até a barra encher.
lesson-retry-skip = Pular este passo
emergency = Em uma emergência real
    .lines =
        Não responde? Ligue para o número de emergência em viva-voz e faça o que disserem. Mande alguém buscar um desfibrilador (DEA ou DAE).
        Respira normalmente? Deite a pessoa de lado e continue a observá-la.
        Não respira normalmente, só puxa o ar de vez em quando, ou há dúvida? Deite-a de costas e comprima o centro do peito: 5 a 6 cm (2 a 2,4 polegadas), 100 a 120 por minuto. Não use esta página.
        Quando o desfibrilador chegar, ligue-o e siga as instruções dele.
        Continue até o socorro assumir, ou a pessoa acordar ou respirar normalmente.
        Se tiver formação, faça duas ventilações (boca a boca) a cada 30 compressões. Elas importam sobretudo em crianças ou após afogamento.
emergency-source = Este conteúdo segue as diretrizes de 2025 do Conselho Europeu de Ressuscitação e da American Heart Association, para adultos. Nenhum dos dois o revisou, e ele não substitui um curso.

name-title = O seu nome
name-for-file = Ele vai nos arquivos que você salvar, para que um instrutor saiba de quem são.
name-for-class = O instrutor verá o seu nome e receberá uma gravação de cada tentativa sua.
name-pick = Escolha na lista
name-type = Nome
name-keep = Usar este nome
name-add = Incluir o seu nome no arquivo
name-change = Nome: { $name }. Alterar
class-join = Entrar na turma
class-member = { $name }, número { $number }
class-rename = Alterar nome
class-hand-over = Passar o telefone a outra pessoa
class-back-to = Voltar para { $name }
class-round = O instrutor definiu: { $kind }
class-tap = O instrutor começou. Toque no botão verde.
class-stay-awake = Toque na tela uma vez para que ela fique ligada durante a aula.
class-offline = Sem conexão com o computador do instrutor. Verifique se você está no mesmo Wi-Fi.
hand-in-due = Ainda não entregue. O envio é automático enquanto esta página estiver aberta e no Wi-Fi da turma.
hand-in-stored = Entregue.
hand-in-refused = O computador do instrutor não aceitou esta tentativa. Salve o arquivo e avise o instrutor.
refused-wrong_link = Este link não é desta turma. Leia o código de novo.
refused-removed = O instrutor removeu você da turma.
refused-closed = O instrutor fechou a turma para novos alunos.
refused-class_full = A turma está cheia.
refused-bad_name = Informe um nome, por favor.

retry = Tentar de novo
back = Voltar
problem-refused = Esta página não teve permissão para usar o sensor de movimento
    .lines =
        No iPhone: feche totalmente o navegador, abra esta página de novo, comece e escolha “Permitir”.
        No Android: toque no ícone ao lado do endereço e permita “Sensores de movimento”. Se não aparecer, procure nas configurações do navegador, em “Configurações do site”.
problem-insecure = Esta página não é segura, por isso não recebe dados de movimento
    .lines =
        Abra-a em um endereço que comece com https://.
        Para servi-la de um computador na mesma rede, execute: cprpuck web --serve --lan
problem-absent = Nenhum sensor de movimento foi encontrado
    .lines =
        Abra esta página em um telefone, no Safari, Chrome ou Firefox, e não dentro de outro app.
        Se já estiver em um telefone, procure “Sensores de movimento” nas configurações do site, no navegador, e permita o acesso.
problem-silent = O sensor de movimento não envia nada
    .lines =
        Mexa o telefone: a orientação começa assim que o sensor responder.
        Se nada acontecer, desative a economia de bateria e recarregue a página.
problem-unsupported = O treinador não funciona neste navegador
    .lines =
        Ele precisa do Safari 16.4, Chrome 110 ou Firefox 115, ou mais recente, com WebAssembly ativado.
        Em um iPhone no Modo de Isolamento (ou Modo de Bloqueio), desative esse modo para este site.
problem-elsewhere = Esta aula está agora aberta em outra aba
    .lines = Continue naquela aba, ou toque em “Tentar de novo” para usar esta.
problem-broken = O treinador parou com um erro
    .lines = O que foi gravado está em “Tentativas anteriores”. Recarregue a página para continuar.
